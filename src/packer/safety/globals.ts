import type { AnyNode } from 'acorn'
import type { Variable } from 'eslint-scope'
import type { Syntax } from '../code/syntax.ts'
import type { Page } from '../page.ts'
import { windowNames } from './habits.ts'
import { namesOnWindow, runsGlobalText, wordsIn, wordsInText } from './window.ts'

/** What the code shares with the rest of its page through the global scope. */
export interface Globals {
  /** The top-level variables that something else may use, which must stay as they are. */
  publicNames: Set<string>
  /** Names that something else may look for, which no top-level variable may be given. */
  watchedNames: Set<string>
  /** Text may be run there, and could name anything. */
  runsText: boolean
}

export function globalsOf(syntax: Syntax, page: Page, isTrusted: (node: AnyNode) => boolean): Globals {
  const runsText = runsGlobalText(syntax, isTrusted)
  const onWindow = namesOnWindow(syntax)
  if (syntax.kind !== 'script')
    return {
      publicNames: new Set(),
      watchedNames: new Set([...page.otherCode.flatMap(wordsIn), ...(onWindow ?? [])]),
      runsText,
    }
  const inText = new Set([
    ...page.otherCode.flatMap(wordsIn),
    ...(runsText || page.otherCode.length ? wordsInText(syntax) : []),
  ])
  const isPublic = ({ name, defs }: Variable): boolean => {
    const isProperty = defs.some(
      ({ type, parent }) =>
        type === 'FunctionName' || (parent as AnyNode & { kind?: string })?.kind === 'var',
    )
    // Text may spell a name in parts, and other scripts may look through the window.
    const isOpen = !onWindow || runsText || page.hasOtherScripts
    return inText.has(name) || (isProperty && (isOpen || onWindow.has(name) || windowNames.has(name)))
  }
  return {
    publicNames: new Set(syntax.topLevel.filter(isPublic).map(({ name }) => name)),
    watchedNames: new Set([...inText, ...(onWindow ?? [])]),
    runsText,
  }
}

export const allLetters = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_$'

/** The one-letter globals that nothing on the page could come across. */
export function unseenLetters(syntax: Syntax, { publicNames, watchedNames }: Globals): string {
  const onWindow = namesOnWindow(syntax)
  if (!onWindow) return ''
  const seen = new Set([
    ...onWindow,
    ...publicNames,
    ...watchedNames,
    ...[...syntax.globals].map(({ name }) => name),
  ])
  return [...allLetters].filter((letter) => !seen.has(letter)).join('')
}
