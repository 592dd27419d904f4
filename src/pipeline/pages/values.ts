// What each kind of content is to a game with no engine.
import { type DefaultTreeAdapterTypes as Html, parseFragment } from 'parse5'
import { type Drawing, idMark, svgDataUri, type Tag, tag } from '../../art/index.ts'
import { songsModule } from '../bundle/songs.ts'
import type { Values } from '../content/reader.ts'
import { readers } from '../content/readers.ts'
import { shaderValues } from '../content/shaders.ts'
import { contentKindOf } from '../project/content-kinds.ts'
import { type PageKind, pageKinds } from '../project/page-game.ts'
import { optimisedArt, quickArt } from '../steps/art.ts'
import type { GameBuild } from '../steps/game-build.ts'

function tagsOf({ childNodes }: Html.ParentNode): Tag[] {
  return childNodes.flatMap((node) =>
    'tagName' in node
      ? tag(
          node.tagName,
          Object.fromEntries(node.attrs.map(({ name, value }) => [name, value])),
          tagsOf(node),
        )
      : [],
  )
}

/** A data URL, which an `Image`, a style and a library's loader all take. */
function addressOf({ width, height, markup }: Drawing, path: string): string {
  const [{ children }] = tagsOf(parseFragment(`<svg>${markup.replaceAll(idMark, 'a')}</svg>`))
  const href = (children[0] as Tag | undefined)?.attributes.href
  if (!/\.svg$/i.test(path)) return href!
  // Art that cannot be inlined is a document already, in an `<image>` that is the whole of its markup.
  if (children.length === 1 && href?.startsWith('data:image/svg+xml,')) return href
  const viewBox = [-width / 2, -height / 2, width, height].join(' ')
  return svgDataUri(tag('svg', { width: `${width}`, height: `${height}`, viewBox }, children))
}

async function artValue(build: GameBuild, file: string, isRelease: boolean): Promise<string> {
  if (!isRelease) return JSON.stringify(addressOf(quickArt(build, file), file))
  const drawing = await optimisedArt(build, file)
  for (const message of [
    drawing.warning,
    drawing.visiblyChanged && 'is visibly changed by "precision" in game.json.',
  ])
    if (message) build.report({ type: 'warning', game: build.game.name, problem: { file, message } })
  return JSON.stringify(addressOf(drawing, file))
}

type PageReader = (build: GameBuild, paths: string[], isRelease: boolean) => Values | Promise<Values>

const asOnEngine =
  (kind: PageKind): PageReader =>
  (build, paths) =>
    readers[kind].forRelease(build, paths, new Set(paths))

const pageReaders: Record<PageKind, PageReader> = {
  art: async (build, paths, isRelease) =>
    new Map(
      await Promise.all(paths.map(async (path) => [path, await artValue(build, path, isRelease)] as const)),
    ),
  json: asOnEngine('json'),
  table: asOnEngine('table'),
  text: asOnEngine('text'),
  shader: shaderValues,
  async song(build, paths) {
    const values = await readers.song.forRelease(build, paths, new Set(paths))
    return new Map(
      [...values].map(([path, value]) => [
        path,
        path === songsModule ? value : `/* @__PURE__ */ enginePageSong(${value})`,
      ]),
    )
  },
}

/** The value of each of these files, as source text. No other file is read, so a fault in one is of no account. */
export async function pageValues(
  build: GameBuild,
  paths: readonly string[],
  isRelease: boolean,
): Promise<Values> {
  const read = pageKinds.map((kind) =>
    pageReaders[kind](
      build,
      paths.filter((path) => contentKindOf(path) === kind),
      isRelease,
    ),
  )
  return new Map((await Promise.all(read)).flatMap((values) => [...values]))
}

/** Past this many bytes, a picture's base 64 costs more than a file of its own does. */
const largestInline = 1000

/** The same values, but with each large PNG or WebP as the address that `addFile` gives for it. */
export function withPicturesApart(
  values: Values,
  addFile: (extension: string, bytes: Buffer) => string,
): Values {
  return new Map(
    [...values].map(([path, value]) => {
      const [, extension, data = ''] =
        (contentKindOf(path) === 'art' && /^"data:image\/(png|webp);base64,(.*)"$/.exec(value)) || []
      const bytes = Buffer.from(data, 'base64')
      return [path, bytes.length > largestInline ? JSON.stringify(addFile(extension, bytes)) : value]
    }),
  )
}
