import { listenForAudio } from './audio/start.ts'
import { listen } from './input/listen.ts'
import { refresh } from './page.ts'
import { openState } from './storage/state.ts'

/** Starts the game in the page. */
export function start(): void {
  if (engineUses.audio || engineUses.audioReady || engineUses.beats) listenForAudio()
  listen()
  openState(refresh)
}
