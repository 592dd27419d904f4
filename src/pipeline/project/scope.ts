import { posix } from 'node:path'
import { BuildError } from '../../problem.ts'
import type { Files, SourceFile } from './files.ts'
import type { Game } from './game.ts'
import { type Name, type Outline, outlineOf } from './outline.ts'
import { engineFolder, gameOf } from './paths.ts'

export const engineIndex = `${engineFolder}/index.ts`

export const requiredNames = ['State', 'initial', 'version', 'render'] as const
export const optionalNames = ['audioReady', 'beatsPerMinute', 'renderBeat'] as const
export type ContractName = (typeof requiredNames)[number] | (typeof optionalNames)[number]

/** A name that a module lends to the whole game. */
export interface Global extends Name {
  module: string
}

/** Which names a game's code sees, and where each comes from. */
export interface Scope {
  /** A module game's `index.ts` or `index.js`. */
  index?: string
  /** The files with no `import` or `export`, in the order that they run. They share one scope. */
  scripts: string[]
  /** What they declare. */
  declared: Name[]
  /** What the engine and the shared modules export, less any name that the game or its content has taken. */
  globals: Global[]
  contract: Partial<Record<ContractName, Name>>
}

type Outliner = (file: SourceFile) => Outline

function exportsOf(path: string, files: Files, outline: Outliner, seen: string[] = []): Name[] {
  const file = files.get(path)
  if (!file || seen.includes(path)) return []
  const { exported, exportsAllOf } = outline(file)
  const passedOn = exportsAllOf.flatMap((specifier) => {
    const base = posix.join(posix.dirname(path), specifier).replace(/\.[jt]s$/, '')
    const found = ['.ts', '/index.ts', '.js', '/index.js']
      .map((end) => base + end)
      .find((each) => files.has(each))
    return found ? exportsOf(found, files, outline, [...seen, path]) : []
  })
  return [...exported, ...passedOn]
}

export function scopeOf(game: Game, files: Files, outline: Outliner = outlineOf): Scope {
  const isScript = (path: string): boolean => !outline(files.get(path)!).moduleLine
  const scripts = game.code.filter(isScript)
  const declared = [...scripts, ...game.declarations.filter(isScript)].flatMap(
    (path) => outline(files.get(path)!).declared,
  )
  const index = [`${game.folder}/src/index.ts`, `${game.folder}/src/index.js`].find(
    (path) => game.code.includes(path) && !isScript(path),
  )

  const values = new Set([
    ...declared.filter((each) => each.isValue).map(({ name }) => name),
    ...game.content.map(({ global }) => global),
  ])
  const types = new Set(declared.filter((each) => each.isType).map(({ name }) => name))
  const globals: Global[] = []
  for (const module of [...game.code.filter((path) => !gameOf(path) && !isScript(path)), engineIndex]) {
    for (const each of exportsOf(module, files, outline)) {
      if ((each.isValue && values.has(each.name)) || (each.isType && types.has(each.name))) continue
      if (each.isValue) values.add(each.name)
      if (each.isType) types.add(each.name)
      globals.push({ ...each, module })
    }
  }

  const offered = index ? exportsOf(index, files, outline) : declared
  const contract: Scope['contract'] = {}
  for (const name of [...requiredNames, ...optionalNames]) {
    // `export { State }` does not say whether it is a type; the type check finds that out.
    contract[name] = offered.find(
      (each) =>
        each.name === name && (name === 'State' ? each.isType || index : each.isValue && !each.ambient),
    )
  }
  return { index, scripts, declared, globals, contract }
}

/** How each part of the contract is written. */
export const contractForms: Record<ContractName, string> = {
  State: 'type State = { score: number }',
  initial: 'function initial(): State',
  version: 'const version = 1',
  render: 'function render(): undefined | (() => void)',
  audioReady: 'function audioReady(): void',
  beatsPerMinute: 'const beatsPerMinute = 120',
  renderBeat: 'function renderBeat(): void',
}

export const isJavaScript = (path: string): boolean => path.endsWith('.js')

/** The same, with no types where the file is JavaScript. */
export function contractForm(name: ContractName, inJavaScript: boolean): string {
  return inJavaScript ? contractForms[name].replace(/\(\):.*/, '() { … }') : contractForms[name]
}

export function checkScope(game: Game, files: Files, { index, scripts, contract }: Scope): void {
  // It has no types, so its state is whatever `initial` returns.
  const inJavaScript = game.code.some(isJavaScript)
  const required = requiredNames.filter((name) => name !== 'State' || !inJavaScript)
  const strayModule = index ? undefined : game.code.find((path) => gameOf(path) && !scripts.includes(path))
  if (strayModule) {
    throw new BuildError({
      file: strayModule,
      line: outlineOf(files.get(strayModule)!).moduleLine,
      message:
        'A script game uses no import or export, as its files share one scope.\n' +
        `Remove it, or export ${required.slice(0, -1).join(', ')} and render from ${game.folder}/src/index.${inJavaScript ? 'js' : 'ts'}.`,
    })
  }
  const missing = required.filter((name) => !contract[name])
  if (missing.length) {
    throw new BuildError(
      ...missing.map((name) => ({
        file: index ?? `${game.folder}/src`,
        message: `The game does not ${index ? 'export' : 'define'} ${name}.\nAdd it: ${index ? 'export ' : ''}${contractForm(name, inJavaScript)}`,
      })),
    )
  }
}
