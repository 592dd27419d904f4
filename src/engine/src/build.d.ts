/**
 * Constants that the bundler writes in, so that a branch for a feature which a game does not use is dropped.
 * `features.ts` says what switches each one on.
 */
declare const engineUses: Readonly<Record<import('./features.ts').Feature, boolean>>

declare const engineGameName: string

/** The game being built. Nothing that `index.ts` reaches may import it: the game must run after all of that. */
declare module 'scrimp:game' {
  export const version: number
  export function initial(): unknown
  export function render(): undefined | (() => void)
  export function audioReady(): void
  export const beatsPerMinute: number
  export function renderBeat(): void
  /** The keys that scroll or modify, among those that its source passes to `keyHeld` and `keyPressed` as plain text. */
  export const enginePolledKeys: readonly string[] | undefined
}

/** ZzFX's synthesiser alone. The package's own entry makes an `AudioContext` as it loads. */
declare module 'scrimp:zzfx' {
  export const sampleRate: number
  export function buildSamples(...parameters: (number | undefined)[]): number[]
}

/** Each calls the function of its name in every file of the engine that the game uses. See `hooks.ts`. */
declare module 'scrimp:hooks' {
  /** Once, in a page, before the first render. `mutate` runs a mutation callback, if given one, and renders. */
  export function atStart(mutate: import('./types.ts').Mutate, stage: HTMLElement): void
  /** Around every `render`, in a page or not. The second is left out if it throws. */
  export function beforeRender(): void
  export function afterRender(): void
  /** In a page, each time that a scene has been put on it. */
  export function afterDraw(): void
  /** Before the callbacks of each real-time step. */
  export function beforeStep(): void
}
