import type { SizeRow } from './size/types.ts'

export const efforts = ['fast', 'default', 'max'] as const
export type Effort = (typeof efforts)[number]

/** Where a run of lines in the bundle came from. */
export interface Origin {
  /** The first line of the run, from 1. It lasts until the next origin. */
  line: number
  kind: 'engine' | 'code' | 'content' | 'package'
  /** Relative to the engine's source for `engine`, else to the project. */
  file: string
  /** The kind of row that `content` has among the sizes. */
  row?: SizeRow['kind']
}

/** Stands for the script in `PackInput.page`. */
export const scriptMark = 'engineScriptMark()'

export interface PackInput {
  /**
   * Engine, content and game as one tree-shaken, unminified scope with no wrapper, imports or exports. It
   * starts with `let state;`. Each of the engine's own property names starts with `engine$`.
   */
  code: string
  origins: Origin[]
  /** The rendered template, with `scriptMark` wherever it used `javascript`. */
  page: string
  /** False when the template is the user's own, whose markup must stay as it is. */
  stockPage: boolean
  /** Property names never to shorten. */
  keep: string[]
  effort: Effort
}
