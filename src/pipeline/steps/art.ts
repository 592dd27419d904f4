import type { ArtSource, Drawing, OptimisedDrawing, optimiseArt } from '../../art/index.ts'
import { linksOf, prepareArt } from '../../art/index.ts'
import { belongsToMap } from '../levels/read.ts'
import { memoise } from '../memoise.ts'
import { bytesOf, type SourceFile } from '../project/files.ts'
import { gameOf, isEnginePath } from '../project/paths.ts'
import { inWorker, WorkerCrash } from '../workers/pool.ts'
import { type GameBuild, readSettings } from './game-build.ts'

const linksIn = memoise((file: SourceFile) => linksOf(file.path, bytesOf(file)))

/** The files that a picture links to, however indirectly. Art may not reach into another game. */
function linkedFiles({ files, game }: GameBuild, path: string): SourceFile[] {
  const found = new Set([files.get(path)!])
  for (const file of found) {
    for (const link of file.path === path || /\.svg$/i.test(file.path) ? linksIn(file) : []) {
      if (files.has(link) && (gameOf(link) ?? game.name) === game.name && !isEnginePath(link))
        found.add(files.get(link)!)
    }
  }
  return [...found].slice(1)
}

function artInputs(build: GameBuild, path: string): { source: ArtSource; key: string } {
  const [file, linked] = [build.files.get(path)!, linkedFiles(build, path)]
  return {
    source: {
      path,
      bytes: bytesOf(file),
      linked: Object.fromEntries(linked.map((each) => [each.path, bytesOf(each)])),
    },
    key: JSON.stringify([file.hash, path.split('.').pop(), linked.map((each) => [each.path, each.hash])]),
  }
}

const prepared = new WeakMap<SourceFile, { key: string; drawing: Drawing }>()

/** Art as it was drawn, at once: for debug builds. */
export function quickArt(build: GameBuild, path: string): Drawing {
  const file = build.files.get(path)!
  const { source, key } = artInputs(build, path)
  if (prepared.get(file)?.key !== key) prepared.set(file, { key, drawing: prepareArt(source) })
  return prepared.get(file)!.drawing
}

/** Art in the fewest bytes that look the same: for releases. */
export function optimisedArt(build: GameBuild, path: string): Promise<OptimisedDrawing> {
  const { source, key } = artInputs(build, path)
  const precision = readSettings(build).precision ?? null
  return build.store.get(['art', key, precision], async () => {
    build.report({ type: 'work', game: build.game.name, name: `optimise ${path}` })
    const module = new URL('../../art/index.ts', import.meta.url)
    try {
      return await inWorker<typeof optimiseArt>(module, 'optimiseArt', [source, precision], build.signal)
    } catch (error) {
      // A picture that brings the renderer down cannot be checked, so it goes in as it is. Trying twice keeps a
      // worker that was killed from outside from changing the zip.
      if (!(error instanceof WorkerCrash)) throw error
      return inWorker<typeof optimiseArt>(module, 'optimiseArt', [source, precision], build.signal).catch(
        (again) => {
          if (!(again instanceof WorkerCrash)) throw again
          return { ...quickArt(build, path), visiblyChanged: false }
        },
      )
    }
  })
}

/** Says that a file is not part of the game, unless some art or a map links to it. */
export function warnOfUnknown(build: GameBuild, path: string): void {
  const { game, report } = build
  const linksToIt = (art: string): boolean => linkedFiles(build, art).some((file) => file.path === path)
  if (game.code.includes(path) || game.content.some((each) => each.kind === 'art' && linksToIt(each.path)))
    return
  if (belongsToMap(build.files, game, path)) return
  const message = path.endsWith('.js')
    ? 'is left out of the game, which is written in TypeScript.\nTo make it part of the game, rename it to .ts.'
    : 'is left out of the game.\nCode is .ts or .js, and content is .svg, .png, .webp, .aseprite, .json, .txt, .csv, .glsl, a map (.tmj, .tmx, .ldtk) or a song (.mid, .sbx, .zzfxm.js, .soundbox.js).'
  report({ type: 'warning', game: game.name, problem: { file: path, message } })
}
