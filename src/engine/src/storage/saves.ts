import { gameName } from '../game-name.ts'
import type { Json, JsonOnly, Truthiness } from '../types.ts'

/**
 * Keeps JSON under a key of this game's own, whatever its `version`. Returns falsy, with no effect, if it cannot.
 *
 * @example
 * save('best', Math.max(load<number>('best') ?? 0, 120))
 */
export function save<T>(key: string, json: Json | (T & JsonOnly<T>)): Truthiness {
  try {
    localStorage.setItem(`${gameName}-custom-${key}`, JSON.stringify(json))
    return 1
  } catch {}
}

/** What was saved under a key, or `null`. */
export function load<T>(key: string): T | null {
  try {
    return JSON.parse(localStorage.getItem(`${gameName}-custom-${key}`)!)
  } catch {
    return null
  }
}

/** Forgets what was saved under a key. Returns falsy if it cannot; a missing key is a success. */
export function drop(key: string): Truthiness {
  try {
    localStorage.removeItem(`${gameName}-custom-${key}`)
    return 1
  } catch {}
}

function probe(): Truthiness {
  try {
    localStorage.setItem(`${gameName}-custom`, '')
    localStorage.removeItem(`${gameName}-custom`)
    return 1
  } catch {}
}

/** Falsy when `save`, `load` and `drop` cannot work, as when the browser blocks storage. */
export const saveLoadAvailable: Truthiness = /* @__PURE__ */ probe()
