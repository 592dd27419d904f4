import { join, relative, sep } from 'node:path'
import { contentTypes } from '../content/declared-types.ts'
import type { Files } from '../project/files.ts'
import type { Content, Game } from '../project/game.ts'
import { asExpression, jsonOf } from '../project/json.ts'
import { engineFolder, gameWorkFolder, onDisk } from '../project/paths.ts'
import { type ContractName, engineIndex, type Scope } from '../project/scope.ts'

/** A project path as a file in `folder` names it. */
export function pathFrom(root: string, folder: string, path: string): string {
  const route = relative(join(root, folder), onDisk(root, path)).split(sep).join('/')
  // On Windows there is no relative path to another drive.
  return /^(\.\.\/|\w:)/.test(route) ? route : `./${route}`
}

function specifier(root: string, game: Game, path: string): string {
  return JSON.stringify(pathFrom(root, gameWorkFolder(game.name), path))
}

export function jsonDeclaration({ path }: Content, index: number, files: Files): string {
  try {
    return `const json${index} = ${asExpression(jsonOf(files.get(path)!))}`
  } catch {
    // The build reports it. The editor should still know the name.
    return `declare const json${index}: any`
  }
}

/** The source of a file that declares a game's globals, to the type checker and the editor alike. */
export function globalsSource(root: string, files: Files, game: Game, scope: Scope): string {
  const modules = [...new Set([engineIndex, ...scope.globals.map(({ module }) => module)])]
  const taken = new Set(scope.declared.filter((each) => each.isValue).map(({ name }) => name))
  const content = game.content.filter(({ global }) => !taken.has(global) && taken.add(global))
  const aliases = scope.globals.map(
    ({ name, module, typeOnlyExport }) =>
      `  ${typeOnlyExport ? 'type' : 'export import'} ${name} = engineModule${modules.indexOf(module)}.${name}`,
  )
  const initial = scope.index ? `import(${specifier(root, game, scope.index)}).initial` : 'initial'
  const stateType = !scope.contract.State
    ? scope.contract.initial
      ? `ReturnType<typeof ${initial}>`
      : 'any'
    : scope.index
      ? `import(${specifier(root, game, scope.index)}).State`
      : 'State'
  const lendsState =
    scope.index && ![...scope.declared, ...scope.globals].some(({ name }) => name === 'State')
  return [
    '// Written by Scrimp on each build.',
    ...modules.map(
      (module, index) => `import * as engineModule${index} from ${specifier(root, game, module)}`,
    ),
    ...content.flatMap((each, index) => (each.kind === 'json' ? jsonDeclaration(each, index, files) : [])),
    'declare global {',
    ...new Set(aliases),
    ...(lendsState ? [`  type State = ${stateType}`] : []),
    ...(taken.has('state') ? [] : [`  let state: ${stateType}`]),
    ...content.map(
      ({ path, global, kind }, index) =>
        `  /** ${path.replaceAll('*/', '* /')} */\n  const ${global}: ${contentTypes[kind](index, path, files)}`,
    ),
    '}\n',
  ].join('\n')
}

/** The names that the contract's file checks, a line each from its first line on. */
export const checkedNames: readonly ContractName[] = [
  'State',
  'initial',
  'version',
  'render',
  'audioReady',
  'beatsPerMinute',
  'renderBeat',
]

/** The source of a file that fails to compile on the line of each part of the contract whose type is wrong. */
export function contractSource(root: string, game: Game, scope: Scope): string {
  const owner = scope.index ? 'engineGame.' : ''
  const expected: Record<ContractName, string> = {
    State: `EngineJsonOnly<${owner}State>`,
    initial: `() => ${scope.contract.State ? `${owner}State` : 'unknown'}`,
    version: 'number',
    render: '() => void | undefined | (() => void)',
    audioReady: '() => void',
    beatsPerMinute: 'number',
    renderBeat: '() => void',
  }
  const check = (name: ContractName): string => {
    const value = name === 'State' ? `null as unknown as ${owner}State` : owner + name
    return `export const engineCheck_${name}: ${expected[name]} = ${value}`
  }
  return [
    ...checkedNames.map((name) => (scope.contract[name] ? check(name) : '')),
    `import type { JsonOnly as EngineJsonOnly } from ${specifier(root, game, `${engineFolder}/types.ts`)}`,
    ...(scope.index ? [`import * as engineGame from ${specifier(root, game, scope.index)}`] : []),
  ].join('\n')
}

/** `strict` and nothing stricter. */
export const compilerOptions = {
  strict: true,
  noEmit: true,
  target: 'es2022',
  lib: ['esnext', 'dom', 'dom.iterable'],
  types: [],
  module: 'preserve',
  moduleResolution: 'bundler',
  moduleDetection: 'legacy',
  allowImportingTsExtensions: true,
  resolveJsonModule: true,
  skipLibCheck: true,
}
