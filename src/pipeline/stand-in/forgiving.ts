const standIns = new WeakSet<object>()

export function isStandIn(value: object): boolean {
  return standIns.has(value)
}

/** Sees each call of a method and each assignment, on a stand-in and on all that is reached through it. */
export type Watcher = (member: string, values: unknown[]) => void

/**
 * Stands in for a browser object whose behaviour does not matter here. It has the given members and keeps what is
 * assigned to it; every other member, and whatever it returns when it is called, is another stand-in.
 */
export function forgiving<T extends object>(members: T = {} as T, watch?: Watcher, name = ''): T {
  const known = members as Record<string | symbol, unknown>
  // biome-ignore lint/complexity/useArrowFunction: an arrow cannot be called with `new`.
  const standIn: object = new Proxy(function () {}, {
    get(_, key) {
      if (key in known) return known[key]
      // 1 and not 0, so that dividing by an unknown quantity raises no false alarm.
      if (key === Symbol.toPrimitive) return (hint: string) => (hint === 'string' ? '' : 1)
      if (key === Symbol.iterator) return () => [].values()
      if (typeof key === 'symbol' || key === 'toJSON') return undefined
      known[key] = forgiving({}, watch, key)
      return known[key]
    },
    set(_, key, value) {
      watch?.(String(key), [value])
      Reflect.set(known, key, value)
      return true
    },
    has: (target, key) => key in known || key in target,
    apply(_, __, values) {
      watch?.(name, values)
      return forgiving({}, watch)
    },
    construct: () => forgiving({}, watch),
  })
  standIns.add(standIn)
  return standIn as T
}
