import { checkEmitter } from '../debug/checks.ts'
import { audioContext } from './context.ts'
import { audioOutput } from './output.ts'
import * as players from './players/index.ts'
import { lead, reserve, sliceOf, slicesPerSecond } from './slices.ts'
import { playback, type Sampler, type Song } from './song.ts'

let sampler: Sampler | undefined
let fader: GainNode | undefined
/** When the next slice starts, in slices of Web Audio time. */
let due: number
/** How many have been made, counted only for `musicBeat`. */
let made = 0

/**
 * Plays a song from the first gesture, for as long as renders go on calling this with it. Then it fades out.
 *
 * @example
 * music(theme_mid)
 */
export function music(song: Song, loops = true): void {
  if (engineUses.debug) {
    checkEmitter('music')
    if (!song?.pace) throw new Error(`music was given ${song}, which is not a song file's global.`)
  }
  playback.$wanted = song
  playback.$loops = loops
}

export function samplerOf(song: Song): Sampler {
  return engineUses.debug ? song(players) : song()
}

/** Changes to the song that is wanted. The slices of the last that are still to be heard make its fade. */
export function cue(): void {
  if (audioContext && playback.$song !== playback.$wanted) {
    fader?.gain.setTargetAtTime(0, audioContext.currentTime, 0.15)
    fader = audioContext.createGain()
    fader.connect(engineUses.output ? audioOutput : audioContext.destination)
    playback.$song = playback.$wanted
    sampler = playback.$song && samplerOf(playback.$song)
    due = 0
    if (engineUses.musicBeat) {
      made = 0
      playback.$start = audioContext.currentTime + lead / slicesPerSecond
    }
  }
}

/** Keeps a second in hand. It gains one slice at a call, so that no frame waits, unless it is about to run dry. */
function feed(): void {
  const now = audioContext?.currentTime * slicesPerSecond
  for (let ahead = slicesPerSecond; sampler && due < now + ahead; ahead = reserve) {
    const source = sliceOf(audioContext, sampler)
    if (due <= now) due = (now + lead) | 0
    if (engineUses.musicBeat) playback.$start = (due - made++) / slicesPerSecond
    source.connect(fader!)
    source.start(due++ / slicesPerSecond)
  }
}

export function atStart(): void {
  setInterval(feed, 10)
}

export function beforeRender(): void {
  playback.$wanted = undefined
}

export function afterRender(): void {
  cue()
}
