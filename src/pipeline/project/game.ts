import { BuildError, type Problem } from '../../problem.ts'
import { type ContentKind, contentKindOf } from './content-kinds.ts'
import { contentName } from './content-name.ts'
import { gameOf, gamesFolder, sharedFolder, stockTemplate } from './paths.ts'

export interface Content {
  path: string
  global: string
  kind: ContentKind
}

/** Which files make up a game, shared ones first. It is worked out from paths alone. */
export interface Game {
  name: string
  folder: string
  code: string[]
  /** The game's own `.d.ts` files, which are checked and never run. */
  declarations: string[]
  content: Content[]
  /** Files among the source that are neither code nor content. */
  unknown: string[]
  settings: string
  template: string
  /** The `index.html` of a page game, which has no engine. Paths alone do not show this. */
  page?: string
}

export function gameNames(paths: Iterable<string>): string[] {
  return [...new Set([...paths].flatMap((path) => gameOf(path) ?? []))].sort()
}

/** `.js` files are code in a game with no `.ts` code of its own, or where `takesJavaScript` says so. */
export function describeGame(name: string, paths: readonly string[], takesJavaScript = false): Game {
  const folder = `${gamesFolder}/${name}`
  const template = paths.includes(`${folder}/index.pug`) ? `${folder}/index.pug` : stockTemplate
  const game: Game = {
    name,
    folder,
    code: [],
    declarations: [],
    content: [],
    unknown: [],
    settings: `${folder}/game.json`,
    template,
  }
  const hasTypeScript = paths.some((path) => path.startsWith(`${folder}/src/`) && /(?<!\.d)\.ts$/.test(path))
  const isCode = takesJavaScript || !hasTypeScript ? /\.[jt]s$/ : /\.ts$/
  for (const base of [`${sharedFolder}/`, `${folder}/src/`]) {
    for (const path of paths.filter((each) => each.startsWith(base)).sort()) {
      const kind = contentKindOf(path)
      if (kind) game.content.push({ path, kind, global: contentName(path.slice(base.length)) })
      else game[path.endsWith('.d.ts') ? 'declarations' : isCode.test(path) ? 'code' : 'unknown'].push(path)
    }
  }
  return game
}

/** Why a name cannot be a game's, if it cannot. */
export function gameNameFault(name: string): string | undefined {
  if (/^[a-z]([a-z0-9-]{0,48}[a-z0-9])?$/.test(name)) return
  return (
    `"${name}" cannot be a game's name.\nA name has up to 50 lower-case letters, digits and hyphens, ` +
    'starts with a letter and does not end with a hyphen.'
  )
}

/** A problem for each file whose global the `first` with that name has taken. */
export function twinsIn(content: readonly Content[]): { first: Content; problem: Problem }[] {
  const taken = new Map<string, Content>()
  return content.flatMap((each) => {
    const first = taken.get(each.global) ?? each
    taken.set(each.global, first)
    const message = `would be the global ${each.global}, as ${first.path} is.\nRename one of them.`
    return first === each ? [] : { first, problem: { file: each.path, message } }
  })
}

/** Throws for the faults that show in the paths alone. */
export function checkLayout(game: Game): void {
  const problems: Problem[] = []
  const nameFault = gameNameFault(game.name)
  if (nameFault) problems.push({ file: game.folder, message: nameFault })
  if (!game.page && !game.code.some(gameOf)) {
    problems.push({
      file: game.folder,
      message: `has no code.\nPut the game's .ts or .js files in ${game.folder}/src, or add an index.html for a game with no engine.`,
    })
  }
  // Two files of any other kind are at fault only if the game uses their global.
  for (const { first, problem } of twinsIn(game.content))
    if (!game.page && (first.kind === 'art' || first.kind === 'json')) problems.push(problem)
  if (problems.length) throw new BuildError(...problems)
}
