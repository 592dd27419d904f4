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

/**
 * A `bundle` is strict, keeps its variables to itself, and is shipped as a classic script. A `script` is a classic
 * one as a page has it: sloppy unless it says otherwise, with a top level that is global. A `closure` is the
 * body of a function that such a script calls at once. A `module` stays one.
 */
export type CodeKind = 'bundle' | 'script' | 'closure' | 'module'

export const isSloppyKind = (kind?: CodeKind): boolean => kind === 'script' || kind === 'closure'

export interface PackInput {
  /** With no imports or exports. Properties whose names start with `engine$` are always shortened. */
  code: string
  /** `bundle` by default. What is in its top-level `state` keeps its property names. */
  kind?: CodeKind
  origins: Origin[]
  /** The rendered template, with `scriptMark` wherever it used `javascript`. */
  page: string
  /** False when the template is the user's own, whose markup must stay as it is. */
  stockPage: boolean
  /** If given, `page` is all that follows this doctype, and is compressed with the script. */
  shell?: string
  /** The scripts that the page links to, each empty if it is not known. */
  linkedCode?: string[]
  /** Property names never to shorten. */
  keep: string[]
  effort: Effort
}

/** A would-be release. */
export interface Trial {
  /** The code as it runs once it is unpacked. */
  script: string
  /** The whole of `index.html`, which takes longer to make. */
  page(): Promise<Uint8Array>
}

/** With neither, it behaved as the code that was given does. */
export interface Verdict {
  /** What it did otherwise, as a clause. */
  differs?: string
  /** Why it could not be tried, as a clause. */
  notRun?: string
}

export type Rehearse = (trial: Trial) => Promise<Verdict>
