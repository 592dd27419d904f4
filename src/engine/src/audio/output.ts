import { checkEmitter } from '../debug/checks.ts'

/** Connect your own nodes to this, and `setVolume` covers them. It exists when `audioContext` does. */
export let audioOutput: AudioNode

/** The scene's loudness. */
export let volume = 1

let heard = 1

/**
 * Sets the scene's loudness, from 0 to 1, for music, `zzfx` and all that is connected to `audioOutput`.
 *
 * @example
 * setVolume(state.muted ? 0 : 1)
 */
export function setVolume(level: number): void {
  if (engineUses.debug) checkEmitter('setVolume', level)
  volume = Math.min(Math.max(level, 0), 1)
}

export function openOutput(context: AudioContext): void {
  heard = volume
  audioOutput = new GainNode(context, { gain: volume })
  audioOutput.connect(context.destination)
}

export function beforeRender(): void {
  volume = 1
}

export function afterRender(): void {
  // A moment's glide, as a jump would click.
  if (heard !== volume)
    (audioOutput as GainNode)?.gain.setTargetAtTime(volume, audioOutput.context.currentTime, 0.01)
  heard = volume
}
