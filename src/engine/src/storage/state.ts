import { initial, version } from 'scrimp:game'
import { beat, setBeat } from '../audio/beat.ts'
import { tools } from '../debug/tools.ts'
import { gameName } from '../game-name.ts'
import { generator } from '../toolkit/generator.ts'

/** Games assign it, which an import would forbid, so the bundle declares it once around both engine and game. */
declare let state: unknown

/** A list, not an object, so that no shortened name can ever reach it. A game leaves off what it does not use. */
type Stored = [version: number, state: unknown, beat?: number, randomPosition?: number]

export const stateKey = `${gameName}:`

export function storeState(): void {
  try {
    const stored: Stored = engineUses.random
      ? [version, state, beat, generator.$atRender]
      : engineUses.beats
        ? [version, state, beat]
        : [version, state]
    localStorage.setItem(stateKey, JSON.stringify(stored))
  } catch {
    // Storage is blocked or full, and the game goes on without it.
  }
}

/** Calls `show` with the stored state in place; or with a fresh one, if that is unusable or makes `show` throw. */
export function openState(show: () => void): void {
  const firstPosition = generator.$position
  let restored = false
  try {
    const stored: Stored = JSON.parse(localStorage.getItem(stateKey)!)
    if (stored[0] === version && 1 in stored) {
      state = stored[1]
      if (engineUses.beats) setBeat(stored[2]! >>> 0)
      if (engineUses.random) generator.$position = (stored[3] ?? firstPosition) | 0
      restored = true
      show()
      return
    }
    if (engineUses.debug) tools.onDiscard?.()
  } catch (thrown) {
    if (engineUses.debug && restored) tools.onDiscard?.(thrown)
  }
  if (engineUses.beats) setBeat(0)
  if (engineUses.random) generator.$position = firstPosition
  state = initial()
  show()
}
