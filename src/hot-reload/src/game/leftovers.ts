// Notes all that each copy of the game starts, so that it can be stopped. Calls are told apart by their stack:
// that follows a game through `window.`, promises and packages, and leaves the page's other scripts alone.
import { callingCopy } from './stack.ts'

type Undo = () => void
// biome-ignore lint/suspicious/noExplicitAny: it stands for any of the browser's functions and objects.
type Native = any

/** For each live copy, by whatever tells one leftover from another. */
const leftovers = new Map<number, Map<unknown, Undo>>()

const newestCopy = (): number | undefined => [...leftovers.keys()].pop()

function note(copy: number, key: unknown, undo: Undo): void {
  // A promise may wake a copy that has been stopped.
  if (leftovers.has(copy)) leftovers.get(copy)!.set(key, undo)
  else undo()
}

function trackTimer(start: string, cancel: string, repeats = false): void {
  const [nativeStart, nativeCancel] = [start, cancel].map((name) => (window as Native)[name]?.bind(window))
  if (!nativeStart) return
  Object.assign(window, {
    [start](callback: unknown, ...rest: unknown[]) {
      const copy = callingCopy(new Error(), newestCopy())
      if (copy === undefined || typeof callback !== 'function') return nativeStart(callback, ...rest)
      const id = nativeStart(
        (...args: unknown[]) => {
          if (!repeats) leftovers.get(copy)?.delete(start + id)
          // A tail call, so that in WebKit this is not taken for the caller of the game's own tail call.
          return callback.apply(window, args)
        },
        ...rest,
      )
      note(copy, start + id, () => nativeCancel(id))
      return id
    },
    [cancel](id: number) {
      for (const each of leftovers.values()) each.delete(start + id)
      nativeCancel(id)
    },
  })
}

/** Each copy's listeners share a signal, which removes them all and keeps no target alive. */
const listenerSignals = new Map<number, AbortSignal>()

function trackListeners(): void {
  const native = EventTarget.prototype.addEventListener
  EventTarget.prototype.addEventListener = function (this: EventTarget | undefined, type, listener, options) {
    const copy = callingCopy(new Error(), newestCopy())
    if (copy === undefined) return native.call(this ?? window, type, listener, options)
    const given = typeof options === 'object' ? options : { capture: options }
    const own = listenerSignals.get(copy) ?? AbortSignal.abort()
    const signal = given?.signal ? AbortSignal.any([given.signal, own]) : own
    native.call(this ?? window, type, listener, { ...given, signal })
  }
}

function trackInstances(name: string, stop: (made: Native) => unknown): void {
  const native = (window as Native)[name]
  if (!native) return
  const construct = (target: Native, args: unknown[], derived: Native): object => {
    const copy = callingCopy(new Error(), newestCopy())
    const made: object = Reflect.construct(target, args, derived)
    if (copy !== undefined) note(copy, made, () => stop(made))
    return made
  }
  Object.assign(window, { [name]: new Proxy(native, { construct }) })
}

function trackMethod(type: string, method: string, stop: string): void {
  const prototype = (window as Native)[type]?.prototype
  const native = prototype?.[method]
  if (!native) return
  prototype[method] = function (...args: unknown[]) {
    const copy = callingCopy(new Error(), newestCopy())
    const result = native.apply(this, args)
    if (copy !== undefined) note(copy, this, () => this[stop]())
    return result
  }
}

/** Wraps the browser's functions. It runs once, before any game. */
export function trackLeftovers(): void {
  trackListeners()
  trackTimer('setTimeout', 'clearTimeout')
  trackTimer('setInterval', 'clearInterval', true)
  trackTimer('requestAnimationFrame', 'cancelAnimationFrame')
  trackTimer('requestIdleCallback', 'cancelIdleCallback')
  trackInstances('AudioContext', (context) => context.state === 'closed' || context.close())
  trackInstances('Worker', (worker) => worker.terminate())
  for (const name of ['WebSocket', 'EventSource', 'BroadcastChannel'])
    trackInstances(name, (made) => made.close())
  for (const name of ['ResizeObserver', 'MutationObserver', 'IntersectionObserver'])
    trackInstances(name, (observer) => observer.disconnect())
  trackMethod('HTMLMediaElement', 'play', 'pause')
  trackMethod('SpeechSynthesis', 'speak', 'cancel')
}

/** Starts noting what a copy leaves, and gives the function that undoes it all. */
export function collectLeftovers(copy: number): Undo {
  const listeners = new AbortController()
  const own = new Map<unknown, Undo>()
  leftovers.set(copy, own)
  listenerSignals.set(copy, listeners.signal)
  return () => {
    leftovers.delete(copy)
    listenerSignals.delete(copy)
    listeners.abort()
    for (const undo of own.values()) undo()
  }
}
