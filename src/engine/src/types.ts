/** `1` for yes and `undefined` for no: the shortest booleans. */
export type Truthiness = 1 | undefined

/** Anything that JSON holds unchanged. */
export type Json =
  string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json | undefined }

/** `T` with `never` in place of each part that JSON cannot hold. Unlike `Json`, it accepts interfaces. */
export type JsonOnly<T> = unknown extends T
  ? T
  : T extends string | number | boolean | null | undefined
    ? T
    : T extends ((...args: never[]) => unknown) | bigint | symbol
      ? never
      : T extends readonly (infer Item)[]
        ? readonly JsonOnly<Item>[]
        : { [Key in keyof T]: JsonOnly<T[Key]> }

/** A picture and its size in CSS pixels. Only the size is for games to read. */
export type Art = readonly [
  width: number,
  height: number,
  markup: string,
  kind?: string,
  cutFrom?: [sheet: Art, x: number, y: number],
]

export interface Point {
  x: number
  y: number
}

/** One movement of a drag, a pinch or the wheel. `x` and `y` are where it ended in the viewport. */
export interface Gesture extends Point {
  /** How far it moved, in virtual pixels. */
  dx: number
  dy: number
  /** The factor by which it zooms in: 1 for a plain drag. */
  zoom: number
}

/** Changes `state`. A render follows it. */
export type Mutation = () => void

/** Runs a mutation callback, if there is one, and then renders. */
export type Mutate = (callback: Mutation | undefined) => void
