import type { SongFeature } from '../../engine/src/inside.ts'
import { BuildError } from '../../problem.ts'

/** The engine's `songRate`. */
export const sampleRate = 44100

const mostMinutes = 15

/** Whether any song in the game needs a feature, so that its player reads the data for it. */
export type Uses = (feature: SongFeature) => boolean

/** A song that has been read, and is ready to be written as a call to its player. */
export interface Score {
  /** Ways to write the call, the quickest first. */
  codings: ((uses: Uses) => string)[]
  features: SongFeature[]
  /** Its stretches of one tempo. */
  pace: [seconds: number, beats: number][]
  /** What was left out. */
  warnings: string[]
}

/** Ends the reading of a song, with the cause and on a second line what to do. */
export type Refuse = (message: string, line?: number) => never

export function refuser(file: string): Refuse {
  return (message, line) => {
    throw new BuildError({ file, line, message })
  }
}

export function checkLength(seconds: number, refuse: Refuse): void {
  if (seconds > mostMinutes * 60)
    refuse(
      `is ${Math.ceil(seconds / 60)} minutes long, and the limit for a song is ${mostMinutes}.\nShorten it, and let it loop.`,
    )
}

/** The features whose conditions hold. */
export function featuresWhere(conditions: Partial<Record<SongFeature, unknown>>): SongFeature[] {
  return (Object.keys(conditions) as SongFeature[]).filter((feature) => conditions[feature])
}
