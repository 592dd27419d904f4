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
 * one as a page has it: sloppy unless it says otherwise, with a top level that is global. A `module` stays one.
 */
export type CodeKind = 'bundle' | 'script' | 'module'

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
