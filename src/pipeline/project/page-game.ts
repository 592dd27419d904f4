import { memoise } from '../memoise.ts'
import type { ContentKind } from './content-kinds.ts'
import type { Files, SourceFile } from './files.ts'
import type { Game } from './game.ts'
import { outlineIfAny } from './outline.ts'
import { gameOf } from './paths.ts'
import { scopeOf } from './scope.ts'

/** The kinds of content that mean something with no engine. */
export const pageKinds = ['art', 'json', 'shader', 'song'] as const satisfies ContentKind[]
export type PageKind = (typeof pageKinds)[number]

export const isPageKind = (kind?: ContentKind): kind is PageKind => pageKinds.includes(kind as PageKind)

/** Dropping the zeros makes enough sense of UTF-16. */
const roughText = memoise((file: SourceFile) => `${file.content}`.replaceAll('\0', ''))

/** A canvas game often has a `render` too, so it takes the whole contract, or most of it in code that the page ignores. */
function usesEngine(game: Game, files: Files, page: SourceFile): boolean {
  const { contract } = scopeOf(game, files, outlineIfAny)
  if (contract.initial && contract.version && contract.render) return true
  const own = game.code.filter(gameOf)
  const declares = (name: string): boolean =>
    own.some((path) =>
      new RegExp(`^(export )?(function|const|let) ${name}\\b`, 'm').test(roughText(files.get(path)!)),
    )
  const isLinked = (path: string): boolean => roughText(page).includes(path.slice(game.folder.length + 1))
  return ['initial', 'version', 'render'].filter(declares).length > 1 && !own.some(isLinked)
}

/** A folder with an `index.html` and no contract is a page game. Any other game is given back as it is. */
export function withPage(game: Game, files: Files): Game {
  const page = files.get(`${game.folder}/index.html`)
  if (!page || usesEngine(game, files, page)) return game
  const loadsSettings = [...files.values()].some(
    (file) =>
      gameOf(file.path) === game.name &&
      /\.(html|m?js|ts)$/.test(file.path) &&
      /(fetch|open|load)\w*\([^()\n]*["'`](\.\/)?game\.json["'`]/i.test(roughText(file)),
  )
  return {
    ...game,
    page: page.path,
    content: game.content.filter(({ kind }) => isPageKind(kind)),
    unknown: [],
    // A page that fetches a file of that name has its own use for it.
    settings: loadsSettings ? '' : game.settings,
  }
}
