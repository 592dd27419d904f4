import { extname, join } from 'node:path'
import { type BuildFailure, type BuildOptions, build, type Loader, type Message, type Plugin } from 'esbuild'
import { allFeatures, type Feature, featureGroups } from '../../engine/src/facts.ts'
import { BuildError, type Problem } from '../../problem.ts'
import { inProject, isEnginePath } from '../project/paths.ts'
import { isJavaScript } from '../project/scope.ts'
import { textOf } from '../project/text.ts'
import { type EngineFile, hookedFiles, hooksModule } from './hooks.ts'
import { generatedModules, type Sources } from './modules.ts'
import { generatedNamespace, locate, type SourceMap, userSourceMap } from './source-map.ts'
import { type Stitched, stitch } from './stitch.ts'
import { zzfxModule } from './zzfx.ts'

export interface Linked {
  code: string
  /** Worked out when it is asked for, which a reload never waits for. */
  sourceMap(): SourceMap
  /** The project paths of the files that have code in it, if `metafile` was set. */
  inputs: string[]
}

function projectPlugin(
  { root, files, game, scope, rewritten }: Sources,
  generated: Record<string, Stitched>,
  debug: boolean,
): Plugin {
  return {
    name: 'scrimp',
    setup(bundler) {
      bundler.onResolve({ filter: /^scrimp:/ }, ({ path }) => ({ path, namespace: generatedNamespace }))
      bundler.onLoad({ filter: /./, namespace: generatedNamespace }, ({ path }) => ({
        contents: path === 'scrimp:zzfx' ? zzfxModule() : generated[path].text,
        // As TypeScript, `a < b > (c)` would be a call.
        loader: path === 'scrimp:scripts' && scope.scripts.every(isJavaScript) ? 'js' : 'ts',
        resolveDir: root,
      }))
      // From the listing and not the disk, so that a bundle is of one moment and of decoded text.
      bundler.onLoad({ filter: /\.(ts|js|json)$/, namespace: 'file' }, ({ path: absolute }) => {
        const path = inProject(root, absolute)
        const file = files.get(path)
        if (!file || (isJavaScript(path) && !game.code.includes(path))) return
        // An imported script has run already, with the other scripts.
        const text = scope.scripts.includes(path) ? '' : (rewritten?.[path] ?? textOf(file))
        const contents = isEnginePath(path) && !debug ? text.replace(/\$(?=[a-z])/g, 'engine$$') : text
        return { contents, loader: extname(path).slice(1) as Loader }
      })
    },
  }
}

/** Only these matter before the game has asked about them, as they would scroll a page or make a shortcut. */
const polledKey = /(?<=\bkey(?:Held|Pressed)\(\s*['"`])(?:Arrow|Space|Page|Home|End|Control|Alt|Meta)\w*/g

function polledKeysExport({ game, files }: Sources): string {
  const codes = game.code.flatMap((path) => textOf(files.get(path)!).match(polledKey) ?? [])
  return `export const enginePolledKeys = ${codes.length ? JSON.stringify([...new Set(codes)]) : undefined}\n`
}

export function problemOf(
  { root, game }: Pick<Sources, 'root' | 'game'>,
  generated: Record<string, Stitched>,
  { location, text, detail }: Message,
): readonly Problem[] {
  if (detail instanceof BuildError) return detail.problems
  const place = location && locate(root, generated, location.file, location.line)
  const column = place
    ? Buffer.from(location.lineText).subarray(0, location.column).toString().length + 1
    : undefined
  return [
    { file: game.folder, ...place, column, message: `${text.replaceAll(`${generatedNamespace}:`, '')}.` },
  ]
}

/**
 * Runs esbuild over an entry, with the game and its globals in reach and the given engine features on. A file among
 * them has its hooks called, as every file does under `debug`.
 */
export async function link(
  sources: Sources,
  entry: string,
  features: readonly (Feature | EngineFile)[],
  options: BuildOptions,
): Promise<Linked> {
  const { root, files, game } = sources
  const hooked = hookedFiles(files).filter((path) => features.includes('debug') || features.includes(path))
  const modules = generatedModules(sources)
  const generated = {
    ...modules,
    'scrimp:game': stitch([], modules['scrimp:game'].text + polledKeysExport(sources)),
    'scrimp:hooks': stitch([], hooksModule(root, files, hooked)),
  }
  const groups: Partial<Record<Feature, readonly Feature[]>> = featureGroups
  const isOn = (feature: Feature): boolean => features.includes(feature) || !!groups[feature]?.some(isOn)
  const flags = allFeatures.map((feature) => [`engineUses.${feature}`, `${isOn(feature)}`])
  const result = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    outfile: join(root, 'bundle.js'),
    write: false,
    bundle: true,
    target: 'es2022',
    charset: 'utf8',
    legalComments: 'none',
    logLevel: 'silent',
    tsconfigRaw: {},
    sourcemap: 'external',
    sourcesContent: false,
    inject: ['scrimp:globals'],
    define: {
      ...Object.fromEntries(flags),
      engineGameName: JSON.stringify(game.name),
      'process.env.NODE_ENV': '"production"',
    },
    banner: { js: 'let state;' },
    ...options,
    supported: { 'top-level-await': false, 'import-meta': false, ...options.supported },
    plugins: [...(options.plugins ?? []), projectPlugin(sources, generated, features.includes('debug'))],
  }).catch((failure: BuildFailure) => {
    if (!failure.errors) throw failure
    throw new BuildError(...failure.errors.flatMap((message) => problemOf(sources, generated, message)))
  })
  const [map, code] = result.outputFiles!
  const inputs = Object.entries(result.metafile?.outputs['bundle.js'].inputs ?? {})
  let sourceMap: SourceMap | undefined
  return {
    code: code.text,
    sourceMap: () => (sourceMap ??= userSourceMap(root, generated, map.text)),
    inputs: inputs.flatMap(
      ([source, { bytesInOutput }]) => (bytesInOutput && locate(root, generated, source, 1)?.file) || [],
    ),
  }
}
