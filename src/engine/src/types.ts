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
export type Art = readonly [width: number, height: number, markup: string, kind?: string]

export interface Point {
  x: number
  y: number
}

/** Changes `state`. A render follows it. */
export type Mutation = () => void
