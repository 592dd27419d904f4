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
}

/** ZzFX's synthesiser alone. The package's own entry makes an `AudioContext` as it loads. */
declare module 'scrimp:zzfx' {
  export const sampleRate: number
  export function buildSamples(...parameters: (number | undefined)[]): number[]
}
