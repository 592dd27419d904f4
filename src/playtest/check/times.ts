import type { Machine } from '../sandbox/machine.ts'

interface Leaf {
  /** That of its property, or of the list that it is in. */
  name: string
  value: number
  set(value: number): void
}

/** The numbers in the state and in the game's top-level variables, by path. */
export type Leaves = Map<string, Leaf>

/** A state that goes deeper than this has a cycle, which is reported elsewhere. */
const deepest = 12

export function leavesOf({ engine, variables, meter }: Machine): Leaves {
  const leaves: Leaves = new Map()
  function visit(holder: unknown, path: string, name: string, depth: number): void {
    if (typeof holder !== 'object' || !holder || depth > deepest) return
    for (const [key, value] of Object.entries(holder)) {
      const own = Array.isArray(holder) || /^\d/.test(key) ? name : key
      const set = (next: number): unknown => Reflect.set(holder, key, next)
      if (typeof value === 'number') leaves.set(`${path}.${key}`, { name: own, value, set })
      else visit(value, `${path}.${key}`, own, depth + 1)
    }
  }
  visit(engine.getState(), 'state', 'state', 0)
  for (const { name, owner, get, set } of variables) {
    const value = owner === 'game' && get()
    if (typeof value === 'number') leaves.set(name, { name, value, set })
  }
  meter.charge(leaves.size * 4)
  return leaves
}

/** What is added to `now()` in each trial of a move: a little, which changes no decision, and then whole seconds. */
const shifts = [1, 2, 1009, 2027]

/** A number is tried this often before it is taken to be no time. */
const mostTrials = 6

/** Works out which of a game's numbers are times. Each would make endless copies of every position. */
export class Times {
  /** By name, a value that each had before it was known for one. A state is counted as if it had that still. */
  readonly names = new Map<string, number>()
  private readonly trials = new Map<string, number>()

  /** For `JSON.stringify`. */
  readonly replacer = (key: string, value: unknown): unknown => {
    const standIn = this.names.get(key)
    const blank = (each: unknown): unknown => {
      if (typeof each === 'number') return standIn
      if (Array.isArray(each)) return each.map(blank)
      if (typeof each !== 'object' || !each) return each
      return Object.fromEntries(
        Object.entries(each).map(([name, item]) => [name, /^\d/.test(name) ? blank(item) : item]),
      )
    }
    return standIn === undefined ? value : blank(value)
  }

  differ(before: Leaves, after: Leaves): boolean {
    return [...after].some(
      ([path, { name, value }]) => this.names.has(name) && value !== before.get(path)?.value,
    )
  }

  /**
   * Looks at the numbers that a move has just changed. `play` makes the move again from its start. Returns whether it
   * has disturbed the machine.
   */
  learn(machine: Machine, before: Leaves, play: () => void): boolean {
    const { engine, asked, clock } = machine
    const after = leavesOf(machine)
    const suspects = [...after].filter(
      ([path, { name, value }]) =>
        value !== before.get(path)?.value &&
        !this.names.has(name) &&
        (this.trials.get(name) ?? 0) < mostTrials,
    )
    if (!suspects.length || !(clock.read || engine.scene.$alarms.length)) return false
    for (const name of new Set(suspects.map(([, leaf]) => leaf.name)))
      this.trials.set(name, (this.trials.get(name) ?? 0) + 1)
    const accept = (path: string, { name }: Leaf): unknown =>
      this.names.set(name, before.get(path)?.value ?? 0)
    const position = engine.generator.$position

    // One that is not read from the clock may still say when a callback is due.
    const alarms = (): number[] => engine.scene.$alarms.map(([time]) => time)
    const due = alarms()
    for (const [path, leaf] of due.length ? suspects : []) {
      if (this.names.has(leaf.name)) continue
      leaf.set(leaf.value + 0.5)
      if (
        attempt(engine.renderScene) &&
        alarms().some((time, index) => Math.abs(time - due[index] - 0.5) < 1e-6)
      )
        accept(path, leaf)
      leaf.set(leaf.value)
    }
    if (!clock.read) return true

    const runs = shifts.map((shift) => {
      clock.shift = shift
      const played = attempt(play)
      clock.shift = 0
      return { leaves: played ? leavesOf(machine) : after, position: engine.generator.$position }
    })
    if (runs.some((run) => run.position !== position)) {
      asked.other.add('the clock')
      return true
    }
    for (const [path, leaf] of suspects) {
      const gains = runs.map(({ leaves }) => (leaves.get(path)?.value ?? leaf.value) - leaf.value)
      const isTime = gains.slice(0, 2).every((gain, index) => Math.abs(gain - shifts[index]) < 1e-6)
      if (isTime || new Set([0, ...gains]).size > 2) {
        accept(path, leaf)
        // It is worked out from a time, as a score for speed is, and its other values go unseen.
        if (!isTime) asked.other.add('the clock')
      }
    }
    return true
  }
}

/** A trial is of a moment that no player meets, so what it throws is no finding. */
function attempt(work: () => void): boolean {
  try {
    work()
    return true
  } catch {
    return false
  }
}
