/** Each call gives a song's next sample. */
export type Sampler = () => [left: number, right: number]

/** A song file's global, for `music`. Its members are the engine's own. */
export interface Song {
  /** Starts it afresh. A debug build is handed the players, as the dev server links a game apart from the engine. */
  (players?: object): Sampler
  /** Its stretches of one tempo. A release has them only if it calls `musicBeat`. */
  readonly pace: readonly (readonly [seconds: number, beats: number])[]
  /** In debug builds only. */
  readonly global: string
}

/** Both trackers' sounds depend on this rate. */
export const songRate = 44100

export const playback = {
  /** What the latest render asked for. */
  $wanted: undefined as Song | undefined,
  $loops: true,
  $song: undefined as Song | undefined,
  /** The Web Audio time of its first sample, moved on by any break that a stalled page has caused. */
  $start: 0,
}
