/** `callback` is due at a time, and then again after each `interval` if it has one. */
interface Timer {
  id: number
  due: number
  interval?: number
  callback: () => void
}

/** All that is outside a game and can change. Lists are replaced and never edited, so a shallow copy is a copy. */
export interface World {
  /** Milliseconds since the page opened. */
  time: number
  /** How many numbers `Math.random` has given. */
  draws: number
  timers: readonly Timer[]
  lastTimer: number
  /** `localStorage`, sorted by key. */
  storage: readonly (readonly [key: string, value: string])[]
}

export function newWorld(): World {
  return { time: 0, draws: 0, timers: [], lastTimer: 0, storage: [] }
}

/** A number from 0 up to 1 for each whole number, with no pattern between neighbours. */
export function scatter(index: number): number {
  let bits = Math.imul(index ^ 0x2545f491, 0x9e3779b1)
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b)
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35)
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32
}

export function addTimer(world: World, callback: () => void, delay: number, repeats: boolean): number {
  const span = Math.max(Number(delay) || 0, 1)
  const timer = {
    id: ++world.lastTimer,
    due: world.time + span,
    interval: repeats ? span : undefined,
    callback,
  }
  world.timers = [...world.timers, timer]
  return timer.id
}

export function removeTimer(world: World, id: number): void {
  world.timers = world.timers.filter((timer) => timer.id !== id)
}

/** Moves the clock on, and runs each timer that comes due through `call`. */
export function passTime(world: World, milliseconds: number, call: (callback: () => void) => void): void {
  const end = world.time + milliseconds
  while (world.timers.length) {
    const next = world.timers.reduce((first, timer) => (timer.due < first.due ? timer : first))
    if (next.due > end) break
    world.time = next.due
    removeTimer(world, next.id)
    if (next.interval) world.timers = [...world.timers, { ...next, due: next.due + next.interval }]
    call(next.callback)
  }
  world.time = end
}

/** A `Storage` over the world's list. Items can be reached as properties too, as size-minded games do. */
export function storageOf(world: Pick<World, 'storage'>): Storage {
  const without = (key: string): World['storage'] => world.storage.filter(([other]) => other !== `${key}`)
  const methods = {
    get length(): number {
      return world.storage.length
    },
    key: (index: number): string | null => world.storage[index]?.[0] ?? null,
    getItem: (key: string): string | null => world.storage.find(([other]) => other === `${key}`)?.[1] ?? null,
    setItem(key: string, value: string): void {
      world.storage = [...without(key), [`${key}`, `${value}`] as const].sort(([a], [b]) => (a < b ? -1 : 1))
    },
    removeItem(key: string): void {
      world.storage = without(key)
    },
    clear(): void {
      world.storage = []
    },
  }
  return new Proxy(methods, {
    get: (_, key) =>
      key in methods ? Reflect.get(methods, key) : (methods.getItem(String(key)) ?? undefined),
    set(_, key, value) {
      methods.setItem(String(key), value)
      return true
    },
    deleteProperty(_, key) {
      methods.removeItem(String(key))
      return true
    },
  })
}
