import { decode } from '@jridgewell/sourcemap-codec'
import type { BuildOptions } from 'esbuild'
import { type Feature, featureFiles } from '../../engine/src/facts.ts'
import type { Origin } from '../../packer/index.ts'
import { engineFolder, isEnginePath, onDisk } from '../project/paths.ts'
import { type EngineFile, hookedFiles } from './hooks.ts'
import { type Linked, link } from './link.ts'
import type { Sources } from './modules.ts'
import type { SourceMap } from './source-map.ts'

function featuresIn({ inputs, code }: Linked): Feature[] {
  const called = Object.entries(featureFiles)
    .filter(([, files]) => files.some((file) => inputs.includes(`${engineFolder}/${file}`)))
    .map(([feature]) => feature as Feature)
  return /<text\b/.test(code) ? [...called, 'text'] : called
}

/**
 * Bundles with the fewest features that the game needs. One feature's code may call for another, so it switches
 * on whatever has turned up in the bundle until nothing new does.
 */
export async function bundleRelease(
  sources: Sources,
  features: readonly (Feature | EngineFile)[],
  options: BuildOptions = {},
): Promise<Linked & { features: readonly (Feature | EngineFile)[] }> {
  const entry = onDisk(sources.root, `${engineFolder}/main.ts`)
  const linked = await link(sources, entry, features, { format: 'esm', metafile: true, ...options })
  const more = [
    ...featuresIn(linked),
    ...hookedFiles(sources.files).filter((path) => linked.inputs.includes(path)),
  ].filter((feature) => !features.includes(feature))
  return more.length ? bundleRelease(sources, [...features, ...more], options) : { ...linked, features }
}

export function originsOf(
  { game }: Pick<Sources, 'game'>,
  contentRows: ReadonlyMap<string, Origin['row']>,
  map: SourceMap,
): Origin[] {
  const origins: Origin[] = []
  let last: string | undefined
  decode(map.mappings).forEach((segments, index) => {
    const source = segments.find((segment) => segment.length > 1)?.[1]
    const file = source === undefined ? last : map.sources[source]
    if (!file || file === last) return
    last = file
    const line = index + 1
    if (isEnginePath(file)) origins.push({ line, kind: 'engine', file: file.slice(engineFolder.length + 1) })
    else if (contentRows.has(file)) origins.push({ line, kind: 'content', file, row: contentRows.get(file) })
    else if (game.code.includes(file)) origins.push({ line, kind: 'code', file })
    else
      origins.push({
        line,
        kind: file.includes('node_modules/') ? 'package' : 'code',
        file: file.replace(/^.*?(?=node_modules\/)/, ''),
      })
  })
  return origins
}
