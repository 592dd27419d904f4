import { scene } from '../scene/model.ts'
import { lastingSounds } from './lasting-sound.ts'

/** It exists from the first gesture on: in `audioReady`, in `renderBeat` and in the callbacks of `sound`. */
export let audioContext: AudioContext

/** The context's own `state` lags behind, and would silence the gesture that starts it. */
export const audio = { $running: false }

export function useContext(context: AudioContext): void {
  audioContext = context
}

/**
 * Calls back, only while audio runs, with the scene's current time as Web Audio time. In a mutation callback
 * that is now.
 *
 * @example
 * sound((time) => {
 *   const note = new OscillatorNode(audioContext)
 *   note.connect(audioContext.destination)
 *   note.start(time)
 *   note.stop(time + 0.1)
 * })
 */
export function sound(callback: (time: number) => void): void {
  // The scene's own timeline is given its start only once `render` has returned.
  if (engineUses.timelines && scene.$rendering && scene.$timeline.$start !== undefined) {
    lastingSounds.$described.push([
      scene.$timeline.$start + scene.$time,
      audio.$running && ((delay) => callback(audioContext.currentTime + delay / 1000)),
    ])
  } else if (audio.$running && !(engineUses.questions && scene.$again))
    callback(audioContext.currentTime + (scene.$rendering ? scene.$time / 1000 : 0))
}
