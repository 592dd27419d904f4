import { posix } from 'node:path'
import { memoise } from '../memoise.ts'
import type { ContentKind } from './content-kinds.ts'
import type { Files, SourceFile } from './files.ts'
import type { Game } from './game.ts'
import { outlineIfAny } from './outline.ts'
import { gameOf, isIgnored } from './paths.ts'
import { scopeOf } from './scope.ts'
import { roughText } from './text.ts'

/** The kinds of content that mean something with no engine. */
export const pageKinds = ['art', 'json', 'shader', 'song', 'table', 'text'] as const satisfies ContentKind[]
export type PageKind = (typeof pageKinds)[number]

export const isPageKind = (kind?: ContentKind): kind is PageKind => pageKinds.includes(kind as PageKind)

const textIn = memoise((file: SourceFile) => roughText(file.content))

const linksToAny = (page: SourceFile, paths: string[]): boolean =>
  paths.some((path) => textIn(page).includes(posix.relative(posix.dirname(page.path), path)))

/** A canvas game often has a `render` too, so it takes the whole contract, or most of it in code that the page ignores. */
function usesEngine(game: Game, files: Files, page: SourceFile): boolean {
  const { contract } = scopeOf(game, files, outlineIfAny)
  if (contract.initial && contract.version && contract.render) return true
  const own = game.code.filter(gameOf)
  const declares = (name: string): boolean =>
    own.some((path) =>
      new RegExp(`^(export )?(function|const|let) ${name}\\b`, 'm').test(textIn(files.get(path)!)),
    )
  return ['initial', 'version', 'render'].filter(declares).length > 1 && !linksToAny(page, own)
}

/** Its `index.html`, or else the page that `scrimp pack` would take: one with another name, or in a lone folder. */
function pageOf({ name, folder, code, settings }: Game, files: Files): SourceFile | undefined {
  const top = files.get(`${folder}/index.html`)
  if (top) return top
  const own = [...files.keys()].filter(
    (path) => gameOf(path) === name && path !== settings && !isIgnored(path),
  )
  const pages = own.filter((path) => /\.html?$/i.test(path))
  const found = (pages.length === 1 ? pages : pages.filter((path) => /\/index\.html?$/i.test(path))).find(
    (page) => own.every((path) => path.startsWith(`${posix.dirname(page)}/`)),
  )
  const page = files.get(found ?? '')
  // Code that the page ignores is a game on the engine in the making.
  return page && (!code.some(gameOf) || linksToAny(page, code)) ? page : undefined
}

/** A folder with a page and no contract is a page game. Any other game is given back as it is. */
export function withPage(game: Game, files: Files): Game {
  const page = pageOf(game, files)
  if (!page || usesEngine(game, files, page)) return game
  const loadsSettings = [...files.values()].some(
    (file) =>
      gameOf(file.path) === game.name &&
      /\.(html|m?js|ts)$/.test(file.path) &&
      /(fetch|open|load)\w*\([^()\n]*["'`](\.\/)?game\.json["'`]/i.test(textIn(file)),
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
