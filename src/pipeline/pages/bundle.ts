import { join, posix } from 'node:path'
import { type BuildFailure, type BuildOptions, build as esbuild, type Metafile } from 'esbuild'
import { allFeatures } from '../../engine/src/facts.ts'
import { BuildError } from '../../problem.ts'
import { problemOf } from '../bundle/link.ts'
import { playersFolder, songsModule, songsSource } from '../bundle/songs.ts'
import { type SourceMap, userSourceMap } from '../bundle/source-map.ts'
import { type Stitched, stitch } from '../bundle/stitch.ts'
import type { Values } from '../content/reader.ts'
import type { Content } from '../project/game.ts'
import { engineFolder, onDisk } from '../project/paths.ts'
import type { GameBuild } from '../steps/game-build.ts'
import { type Loading, pageLoader } from './loader.ts'
import { siteFolder } from './paths.ts'

/** A file, or code that is written in the page. */
export type Entry = { path: string } | { code: string; line: number }

export interface Bundling extends Pick<Loading, 'mapped' | 'workerAddress'> {
  isRelease: boolean
  /** The content that code may name without importing it. */
  globals: readonly Content[]
  /** With none, each piece of content is a marker, to see which are reached. */
  values?: Values
}

export interface PageBundle {
  code: string
  /** The style sheets that it imports, as one. */
  styles?: string
  sourceMap(): SourceMap
  /** The project paths of the files that it read. */
  inputs: string[]
  /** The project paths of the content that it has markers for. */
  reached: string[]
  /** A browser could run its sources as they are. */
  isPlain: boolean
}

const marker = (path: string): string => JSON.stringify(`engine:content:${encodeURIComponent(path)}`)

function isPlain({ files, game }: GameBuild, { inputs }: Metafile): boolean {
  const isOwn = (path: string): boolean => files.has(path) && path.startsWith(`${siteFolder(game)}/`)
  return Object.entries(inputs).every(([from, { imports }]) => {
    const isInline = from.includes('scrimp:inline')
    if (from.startsWith('generated:') && !isInline) return true
    const folder = isInline ? siteFolder(game) : posix.dirname(from)
    const leadsThere = ({ path, original = '', external }: (typeof imports)[number]): boolean =>
      !!external ||
      path.startsWith('generated:') ||
      path === '<runtime>' ||
      (/^\.\.?\//.test(original) && posix.join(folder, original) === path)
    const isNative =
      isInline ||
      (isOwn(from) &&
        /\.m?js$/.test(from) &&
        !/import\.meta\.env|process\.env/.test(`${files.get(from)!.content}`))
    return isNative && imports.every(leadsThere)
  })
}

async function run(
  build: GameBuild,
  modules: Record<string, Stitched>,
  { isRelease, globals, values, mapped, workerAddress }: Bundling,
  options: BuildOptions,
): Promise<PageBundle> {
  const { root, files } = build
  const from = (path: string): string => JSON.stringify(onDisk(root, path))
  const generated: Record<string, Stitched> = { ...modules }
  const moduleOf = (file: string): string => {
    const text = `export default ${values ? (values.get(file) ?? 0) : `[${marker(file)}]`}`
    const player =
      `import * as enginePlayers from ${from(`${playersFolder}/index.ts`)}\n` +
      `import { pageSong as enginePageSong } from ${from(`${engineFolder}/audio/page-song.ts`)}`
    generated[`scrimp:content/${file}`] = stitch(
      [{ file, text }],
      text.includes('enginePageSong(') ? player : '',
    )
    return `scrimp:content/${file}`
  }
  const lent = globals.map(
    ({ path, global }) => `export { default as ${global} } from ${JSON.stringify(moduleOf(path))}`,
  )
  generated['scrimp:globals'] = stitch([], lent.join('\n'))
  generated[songsModule] = stitch([], songsSource(files, values?.get(songsModule)))
  // With no values it is left open, so that what either build uses is reached.
  const byBuild = (debug: unknown, release: unknown): string =>
    values ? JSON.stringify(isRelease ? release : debug) : 'engineUnknown'
  const { outputFiles, metafile } = await esbuild({
    absWorkingDir: root,
    entryPoints: ['scrimp:entry'],
    outfile: join(root, 'bundle.js'),
    write: false,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    legalComments: 'none',
    logLevel: 'silent',
    tsconfigRaw: {},
    metafile: true,
    sourcemap: !!values && 'external',
    sourcesContent: false,
    inject: ['scrimp:globals'],
    define: {
      // A song's player asks which of the engine's features are on.
      ...Object.fromEntries(allFeatures.map((feature) => [`engineUses.${feature}`, 'false'])),
      'process.env.NODE_ENV': '"production"',
      'import.meta.env.DEV': byBuild(true, false),
      'import.meta.env.PROD': byBuild(false, true),
      'import.meta.env.MODE': byBuild('development', 'production'),
    },
    plugins: [pageLoader(build, { generated, mapped, moduleOf, workerAddress })],
    ...options,
  }).catch((failure: BuildFailure) => {
    if (!failure.errors) throw failure
    throw new BuildError(...failure.errors.flatMap((message) => problemOf(build, generated, message)))
  })
  const output = (name: string): string | undefined =>
    outputFiles!.find(({ path }) => path.endsWith(name))?.text
  const code = output('bundle.js')!
  const reached = (code.match(/(?<="engine:content:)[^"]+/g) ?? []).map(decodeURIComponent)
  let sourceMap: SourceMap | undefined
  return {
    code,
    styles: output('bundle.css'),
    sourceMap: () => (sourceMap ??= userSourceMap(root, generated, output('bundle.js.map')!)),
    inputs: Object.keys(metafile!.inputs)
      .map((path) => path.replace(/(\?\w+| with \{.*)$/, ''))
      .filter((path) => files.has(path)),
    reached,
    isPlain: !reached.length && isPlain(build, metafile!),
  }
}

/** Modules, in order, as one that imports nothing of the game's. */
export function bundleModules(
  build: GameBuild,
  entries: readonly Entry[],
  bundling: Bundling,
  options: BuildOptions = {},
): Promise<PageBundle> {
  const modules: Record<string, Stitched> = {}
  const imports = entries.map((entry, index) => {
    if ('path' in entry) return `import ${JSON.stringify(onDisk(build.root, entry.path))}`
    const text = '\n'.repeat(entry.line - 1) + entry.code
    modules[`scrimp:inline-${index}`] = stitch([{ file: build.game.page!, text }])
    return `import "scrimp:inline-${index}"`
  })
  return run(build, { ...modules, 'scrimp:entry': stitch([], imports.join('\n')) }, bundling, options)
}

/** A classic script that makes true globals of this content, for the page's classic scripts and handlers. */
export function bundleGlobals(
  build: GameBuild,
  content: readonly Content[],
  bundling: Bundling,
): Promise<PageBundle> {
  const names = content.map(({ global }) => global)
  const entry = `import * as content from "scrimp:globals"\n${names.map((name) => `${name} = content.${name}`).join('\n')}`
  const options: BuildOptions = { format: 'iife', inject: [], banner: { js: `var ${names};` } }
  return run(build, { 'scrimp:entry': stitch([], entry) }, { ...bundling, globals: content }, options)
}
