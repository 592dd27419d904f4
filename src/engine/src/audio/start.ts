import { audioReady, beatsPerMinute, renderBeat } from 'scrimp:game'
import { beat, nextBeat, setBeat } from './beat.ts'
import { audio, audioContext, useContext } from './context.ts'
import { cue } from './music.ts'
import { openOutput } from './output.ts'
import { songRate } from './song.ts'

/** A release is built knowing which hooks are missing or empty. A debug build looks, which reloads sooner. */
function present(hook: (() => void) | undefined): boolean {
  return !engineUses.debug || (!!hook && !/^[^{]*\)\s*(=>\s*)?\{\s*\}$/.test(`${hook}`))
}

/** Beats are timed by the context's clock, which stands still during a pause, so none drift or pile up. */
function renderDueBeat(): void {
  if (!audio.$running || !(beatsPerMinute > 0)) return
  nextBeat.$length = 60 / beatsPerMinute
  nextBeat.$start ||= audioContext.currentTime + nextBeat.$length / 2
  // Beats that a stalled page has missed are skipped.
  while (nextBeat.$start < audioContext.currentTime) nextBeat.$start += nextBeat.$length
  if (nextBeat.$start - nextBeat.$length / 2 <= audioContext.currentTime) {
    renderBeat()
    setBeat(beat + 1)
    nextBeat.$start += nextBeat.$length
  }
}

function setRunning(running: boolean): void {
  if (audioContext) {
    audio.$running = running
    if (running) audioContext.resume()
    else audioContext.suspend()
  }
}

/** Starts or resumes audio, if the browser would allow it with no warning. */
export function wakeAudio(): void {
  if (!audioContext && navigator.userActivation?.hasBeenActive !== false) {
    // At another rate, a song's slices would be resampled one by one, and click where they join.
    useContext(engineUses.music ? new AudioContext({ sampleRate: songRate }) : new AudioContext())
    audio.$running = true
    if (engineUses.output) openOutput(audioContext)
    if (engineUses.music) cue()
    if (engineUses.audioReady && present(audioReady)) audioReady()
    if (engineUses.beats && present(renderBeat)) setInterval(renderDueBeat, 10)
  }
  setRunning(!document.hidden)
}

/** Whether `audioReady` has yet to run. */
export function awaitsAudio(): boolean {
  return !audioContext && present(audioReady)
}

export function listenForAudio(): void {
  // While capturing, so that `audioReady` runs before the gesture's own callback.
  for (const type of ['pointerdown', 'pointerup', 'keydown']) addEventListener(type, wakeAudio, true)
  addEventListener('blur', () => setRunning(false))
  addEventListener('focus', () => setRunning(!document.hidden))
  document.addEventListener('visibilitychange', () => setRunning(!document.hidden && document.hasFocus()))
}
