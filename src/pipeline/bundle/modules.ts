import type { Files } from '../project/files.ts'
import type { Game } from '../project/game.ts'
import { engineFolder, onDisk } from '../project/paths.ts'
import { engineIndex, optionalNames, requiredNames, type Scope } from '../project/scope.ts'
import { textOf } from '../project/text.ts'
import { playersFolder, songsModule, songsSource } from './songs.ts'
import { type Stitched, stitch } from './stitch.ts'

/** All that a bundle is made from. */
export interface Sources {
  root: string
  files: Files
  game: Game
  scope: Scope
  /** The value of each content global, as source text, by path. Content that is absent here is left out. */
  content: ReadonlyMap<string, string>
  /** Text to bundle in place of a source file's own, by path. */
  rewritten?: Record<string, string>
}

const exportFrom = (names: Iterable<string>, module: string): string =>
  `export { ${[...new Set(names)].join(', ')} } from ${JSON.stringify(module)}\n`

/**
 * The modules that tie a game to the engine, by name. `scrimp:globals` is injected: each of its exports stands in
 * wherever code uses that name without declaring it. It also sets the order in which everything runs.
 */
export function generatedModules({
  root,
  files,
  game,
  scope,
  content,
  rewritten,
}: Sources): Record<string, Stitched> {
  const declared = new Set(
    scope.declared.filter((each) => each.isValue && !each.ambient).map(({ name }) => name),
  )
  const contract = [...requiredNames, ...optionalNames].filter(
    (name) => name !== 'State' && scope.contract[name],
  )
  const absent = optionalNames.filter((name) => !scope.contract[name])
  // Two files may share a name in a game that uses neither.
  const taken = new Set(declared)
  const included = game.content.filter(
    ({ path, global }) => content.has(path) && !taken.has(global) && taken.add(global),
  )
  // A map is made from the globals of its pictures.
  included.sort((one, other) => +(one.kind === 'map') - +(other.kind === 'map'))
  const importAll = (name: string, path: string): string =>
    `import * as ${name} from ${JSON.stringify(onDisk(root, path))}\n`
  const lent = (module: string): string =>
    exportFrom(
      scope.globals.filter((each) => each.module === module && each.isValue).map(({ name }) => name),
      onDisk(root, module),
    )
  const sharedModules = new Set(
    scope.globals.map(({ module }) => module).filter((module) => module !== engineIndex),
  )
  // Only modules need the scripts' names lent to them. A game's own `state` must not replace the engine's.
  const lentByScripts =
    scope.index || sharedModules.size ? [...declared].filter((name) => name !== 'state') : []

  return {
    'scrimp:content': stitch(
      included.map(({ path, global }) => ({
        file: path,
        text: `export const ${global} = ${content.get(path)}`,
      })),
      importAll('enginePlayers', `${playersFolder}/index.ts`) +
        importAll('engineGlobals', engineIndex) +
        importAll('engineMaps', `${engineFolder}/world/unpack.ts`),
    ),
    [songsModule]: stitch([], songsSource(files, content.get(songsModule))),
    'scrimp:scripts': stitch(
      scope.scripts.map((path) => ({ file: path, text: rewritten?.[path] ?? textOf(files.get(path)!) })),
      `export { ${[...new Set([...lentByScripts, ...(scope.index ? [] : contract)])].join(', ')} }`,
    ),
    'scrimp:globals': stitch(
      [],
      lent(engineIndex) +
        exportFrom(
          included.map(({ global }) => global),
          'scrimp:content',
        ) +
        [...sharedModules].map(lent).join('') +
        exportFrom(lentByScripts, 'scrimp:scripts') +
        'import "scrimp:scripts"',
    ),
    'scrimp:game': stitch(
      [],
      exportFrom(contract, scope.index ? onDisk(root, scope.index) : 'scrimp:scripts') +
        absent.map((name) => `export const ${name} = undefined\n`).join(''),
    ),
  }
}
