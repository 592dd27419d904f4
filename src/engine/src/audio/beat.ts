/** The number of beats so far, from 0. It is stored with the state. */
export let beat = 0

/** When the beat being rendered starts, in Web Audio time, and how long it lasts. */
export const nextBeat = { $start: 0, $length: 0 }

export function setBeat(count: number): void {
  beat = count
}

/**
 * In `renderBeat`, the Web Audio time at a fraction of this beat.
 *
 * @example
 * const note = new OscillatorNode(audioContext)
 * note.connect(audioContext.destination)
 * note.start(beatTime(0))
 * note.stop(beatTime(0.5))
 */
export function beatTime(fraction: number): number {
  return nextBeat.$start + nextBeat.$length * fraction
}
