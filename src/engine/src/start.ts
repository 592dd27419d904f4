import { atStart } from 'scrimp:hooks'
import { listenForAudio } from './audio/start.ts'
import { listenForAnswers } from './input/answering.ts'
import { listenForKeys } from './input/keyboard.ts'
import { listenForPointers } from './input/pointing.ts'
import { mutate, refresh } from './page.ts'
import { openState, storeOnLeaving } from './storage/state.ts'
import { listenForPlayer } from './storage/tab.ts'
import { stage } from './svg/stage.ts'

/** Starts the game in the page. It listens only for what it uses. */
export function start(): void {
  if (engineUses.audio || engineUses.audioReady || engineUses.beats) listenForAudio()
  if (engineUses.hitboxes || engineUses.pointers) listenForPointers()
  if (engineUses.keyboard) listenForKeys()
  atStart(mutate, stage)
  if (engineUses.questions) listenForAnswers()
  if (engineUses.storedState) {
    if (engineUses.sharedPage && engineUses.unprompted) listenForPlayer()
    // In any other game the state cannot have changed since the last render stored it.
    if (
      engineUses.browser ||
      engineUses.audioReady ||
      engineUses.beats ||
      engineUses.realTime ||
      engineUses.clock
    )
      storeOnLeaving()
  }
  openState(refresh)
}
