import { constants, createContext, Script } from 'node:vm'
import knownGlobals from 'globals'
import { forgiving, type Watcher } from '../stand-in/forgiving.ts'
import { browserGlobals, type WindowSize } from '../stand-in/globals.ts'
import { passTime, type World } from '../stand-in/world.ts'
import { describe } from './describe.ts'
import type { Cue } from './inputs.ts'

export type Deed = 'logged' | 'threw' | 'drew' | 'stored' | 'played'

/** A page that a script has been started in. */
export interface Theatre {
  play(cues: Cue[]): void
  /** Hides the page, as closing it does. */
  leave(): void
}

/** These work the same in Node, and touch nothing outside it. */
const lentGlobals = 'atob btoa structuredClone TextEncoder TextDecoder URLSearchParams'.split(' ')
/** Frames come seldom, as it is the steps between them that run a game's rules. */
const frameMilliseconds = 100

const next = new Script('engineCue()')

/** Runs a script as a page's own, in the stand-in browser and a realm of its own, and notes all that it does. */
export function openTheatre(
  script: string,
  world: World,
  size: WindowSize,
  note: (deed: Deed, text: string, thrown?: unknown) => void,
): Theatre {
  const listeners: [type: string, listener: unknown][] = []
  const handlers = new Map<string, unknown>()
  const watch: Watcher = (member, values) => {
    const [type, listener] = values
    if (member === 'addEventListener') listeners.push([`${type}`, listener])
    else if (member === 'removeEventListener') {
      const index = listeners.findIndex((each) => each[0] === type && each[1] === listener)
      if (index >= 0) listeners.splice(index, 1)
    } else if (/^on[a-z]+$/.test(member)) handlers.set(member, values[0])
    else note('drew', `${member} ${values.map((value) => describe(value)).join(' ')}`)
  }
  const page = createContext(constants.DONT_CONTEXTIFY, { microtaskMode: 'afterEvaluate' })
  const { Math: maths, ...standIns } = browserGlobals({
    world,
    size,
    pads: [],
    watch,
    frameMilliseconds,
    consult() {},
    log: (values) => note('logged', values.map((value) => describe(value)).join(' ')),
    startSound: (seconds) => note('played', `a sound at ${seconds}`),
  })
  for (const name of Object.keys(knownGlobals.browser)) {
    if (!(name in page)) page[name] = /^on/.test(name) ? null : forgiving({}, watch, name)
  }
  for (const name of lentGlobals) page[name] = Reflect.get(globalThis, name)
  Object.assign(page, standIns, { window: page, self: page, globalThis: page })
  page.Math.random = (maths as Math).random
  for (const name of ['addEventListener', 'removeEventListener'])
    page[name] = (...values: unknown[]) => watch(name, values)
  page.queueMicrotask = new Script('(callback) => void Promise.resolve().then(callback)').runInContext(page)

  /** Runs one task, and then the promises that it settled. */
  function task(run: Script): void {
    try {
      run.runInContext(page)
    } catch (thrown) {
      note('threw', describe(thrown), thrown)
    }
  }
  const cue = { callback(): void {} }
  Object.defineProperty(page, 'engineCue', { value: () => cue.callback() })
  function call(callback: () => void): void {
    cue.callback = callback
    task(next)
  }

  const target = { tagName: 'BODY', closest: () => null, matches: () => false }
  function dispatch(fields: Exclude<Cue, number>): void {
    const { type } = fields
    const methods = { preventDefault() {}, stopPropagation() {}, composedPath: () => [target] }
    const event = { ...methods, ...fields, target, isTrusted: true, timeStamp: world.time }
    const own = listeners.flatMap(([each, listener]) => (each === type ? [listener] : []))
    for (const listener of [...own, handlers.get(`on${type}`), page[`on${type}`]]) {
      if (typeof listener === 'function') call(() => listener(event))
    }
  }

  let stored = ''
  function play(cues: Cue[]): void {
    for (const each of cues) {
      if (typeof each === 'number') passTime(world, each, call)
      else dispatch(each)
    }
    const now = world.storage.map((item) => item.join('=')).join(' ')
    if (now !== stored) note('stored', now)
    stored = now
  }

  task(new Script(script))
  play([{ type: 'DOMContentLoaded' }, { type: 'load' }])
  return {
    play,
    leave() {
      Object.assign(page.document, { hidden: true, visibilityState: 'hidden' })
      play([{ type: 'visibilitychange' }, { type: 'pagehide' }])
    },
  }
}
