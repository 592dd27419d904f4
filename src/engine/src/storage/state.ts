import { initial, version } from 'scrimp:game'
import { beat, setBeat } from '../audio/beat.ts'
import { tools } from '../debug/tools.ts'
import { gameName } from '../game-name.ts'
import { scene } from '../scene/model.ts'
import { gameClock, now } from '../time/now.ts'
import { generator } from '../toolkit/generator.ts'
import { tab } from './tab.ts'

/** Games assign it, which an import would forbid, so the bundle declares it once around both engine and game. */
declare let state: unknown

/** A list, not an object, so that no shortened name can ever reach it. A game leaves off what it does not use. */
type Stored = [version: number, state: unknown, beat?: number, randomPosition?: number | null, clock?: number]

export const stateKey = `${gameName}:`

/** Where `random` stood once the game's top level had run. */
let firstPosition = 0

/** How many steps the state that was opened has come through. A fresh one has nothing to prove. */
export const trial = { $steps: 0 }

export function storeState(): void {
  if (!engineUses.storedState) return
  try {
    if (engineUses.unprompted && tab.$seen && tab.$seen !== localStorage.getItem(stateKey)) return
    const stored: Stored = engineUses.random
      ? [version, state, beat, generator.$atRender]
      : engineUses.beats
        ? [version, state, beat]
        : [version, state]
    if (engineUses.clock) stored[4] = now()
    localStorage.setItem(stateKey, JSON.stringify(stored))
    if (engineUses.unprompted) tab.$seen = localStorage.getItem(stateKey)
  } catch {
    // Storage is blocked or full, and the game goes on without it.
  }
}

export function storeOnLeaving(): void {
  document.addEventListener('visibilitychange', () => {
    // State that has just made the game throw is not worth keeping.
    if (document.hidden && !scene.$rendering) storeState()
  })
}

/** Calls `show` with a fresh state in place. */
export function startOver(show: () => void): void {
  if (engineUses.storedState) {
    if (engineUses.beats) setBeat(0)
    if (engineUses.random) generator.$position = firstPosition
    if (engineUses.clock) gameClock.$now = 0
    trial.$steps = Infinity
    tab.$blank = true
  }
  state = initial()
  show()
}

/** Calls `show` with the stored state in place; or with a fresh one, if that is unusable or makes `show` throw. */
export function openState(show: () => void): void {
  if (engineUses.storedState) {
    if (engineUses.random) firstPosition = generator.$position
    let restored = false
    try {
      const json = localStorage.getItem(stateKey)
      if (engineUses.unprompted) tab.$seen = json
      const stored: Stored = JSON.parse(json!)
      if (stored[0] === version && 1 in stored) {
        state = stored[1]
        if (engineUses.beats) setBeat(stored[2]! >>> 0)
        if (engineUses.random) generator.$position = (stored[3] ?? firstPosition) | 0
        if (engineUses.clock) gameClock.$now = +stored[4]! || 0
        if (engineUses.debug) restored = true
        show()
        return
      }
      if (engineUses.debug) tools.onDiscard?.()
    } catch (thrown) {
      if (engineUses.debug && restored) tools.onDiscard?.(thrown)
    }
  }
  startOver(show)
}
