import { audioContext } from './context.ts'
import { playback, type Song } from './song.ts'

/** The length of one pass. */
export function songSeconds(song: Song): number {
  return song.pace.reduce((sum, [seconds]) => sum + seconds, 0)
}

/**
 * Where the song is, in beats and their fractions. It is 0 until one plays, and starts again with each loop.
 *
 * @example
 * scaleUniform(ball, 1.2 - 0.2 * (musicBeat() % 1))
 */
export function musicBeat(): number {
  let beat = 0
  if (audioContext && playback.$song) {
    let left = audioContext.currentTime - playback.$start
    if (playback.$loops) left %= songSeconds(playback.$song)
    for (const [seconds, beats] of playback.$song.pace) {
      if (left > 0) beat += beats * Math.min(left / seconds, 1)
      left -= seconds
    }
  }
  return beat
}
