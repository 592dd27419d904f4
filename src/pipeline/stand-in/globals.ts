import { forgiving, type Watcher } from './forgiving.ts'
import { DOMMatrix } from './matrix.ts'
import { devicesOf, type Pad } from './pads.ts'
import { webAudio } from './web-audio.ts'
import { addTimer, removeTimer, scatter, storageOf, type World } from './world.ts'

/** In CSS pixels. */
export interface WindowSize {
  width: number
  height: number
}

/** How the stand-ins reach whoever is playing. */
export interface Host {
  world: World
  size: WindowSize
  pads: (Pad | undefined)[]
  /** The game has asked for something that is no part of its state, such as the time. */
  consult(name: string): void
  log(values: unknown[]): void
  startSound(seconds: number): void
  /** Sees all that is done to the page and to a canvas. */
  watch?: Watcher
  /** The time between frames, if not that of 60 a second. */
  frameMilliseconds?: number
}

/** Noon, so that it is the same day in nearly every time zone. */
const openingDate = Date.UTC(2025, 8, 13, 12)

/** A fair average for a sans-serif face. There are no fonts to ask, and a run must repeat on any machine. */
const emsPerCharacter = 0.55

const inert = (
  'removeEventListener dispatchEvent alert confirm prompt open close focus blur scrollTo fetch ' +
  'history visualViewport parent top getComputedStyle getSelection requestIdleCallback createImageBitmap ' +
  'speechSynthesis SpeechSynthesisUtterance Audio Image ImageData Path2D DOMPoint DOMParser FileReader ' +
  'FontFace CSS Worker WebSocket XMLHttpRequest BroadcastChannel Notification ResizeObserver MutationObserver ' +
  'IntersectionObserver KeyboardEvent MouseEvent PointerEvent CustomEvent Element HTMLElement indexedDB'
).split(' ')

const handlers =
  'keydown keyup click pointerdown pointerup pointermove mousemove wheel resize blur focus load'

const mathMembers = Object.fromEntries(
  Object.getOwnPropertyNames(Math).map((name) => [name, Reflect.get(Math, name)]),
)

function clocks(host: Host): Record<string, unknown> {
  const { world } = host
  const since = (name: string): number => {
    host.consult(name)
    return world.time
  }
  const now = (): number => openingDate + Math.floor(since('Date'))
  const timer =
    (name: string, repeats: boolean) =>
    (callback: (...values: unknown[]) => void, delay: number, ...values: unknown[]): number => {
      host.consult(name)
      return addTimer(world, () => callback(...values), delay, repeats)
    }
  const cancel = (id: number): void => removeTimer(world, id)
  return {
    Date: new Proxy(Date, {
      get: (real, key) => (key === 'now' ? now : Reflect.get(real, key)),
      construct: (real, values, target) => Reflect.construct(real, values.length ? values : [now()], target),
      apply: () => new Date(now()).toString(),
    }),
    performance: forgiving({ now: () => since('performance.now'), timeOrigin: openingDate }),
    setTimeout: timer('setTimeout', false),
    setInterval: timer('setInterval', true),
    requestAnimationFrame: (callback: (time: number) => void) =>
      timer('requestAnimationFrame', false)(() => callback(world.time), host.frameMilliseconds ?? 1000 / 60),
    clearTimeout: cancel,
    clearInterval: cancel,
    cancelAnimationFrame: cancel,
  }
}

function chance(host: Host): Record<string, unknown> {
  const draw = (name: string): number => {
    host.consult(name)
    return scatter(host.world.draws++)
  }
  const hex = (): string => Math.floor(draw('crypto') * 16).toString(16)
  return {
    Math: { ...mathMembers, random: () => draw('Math.random') },
    crypto: forgiving({
      getRandomValues: (list: Uint32Array) => list.set(list.map(() => draw('crypto') * 2 ** 32)) ?? list,
      randomUUID: () => 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, hex),
    }),
  }
}

function canvasOf(width: number, height: number, watch?: Watcher): object {
  const members = {
    font: '10px sans-serif',
    measureText(text: string): { width: number } {
      return {
        width: [...text].length * emsPerCharacter * Number(/([\d.]+)px/.exec(members.font)?.[1] ?? 10),
      }
    },
  }
  const context = forgiving(members, watch)
  return forgiving({ width, height, getContext: () => context }, watch)
}

/** The globals that a game finds in place of a browser's. Time and chance are the world's, so runs repeat. */
export function browserGlobals(host: Host): Record<string, unknown> {
  const { world, size, watch } = host
  const log = (...values: unknown[]): void => host.log(values)
  const getGamepads = (): unknown[] => devicesOf(host.pads)
  const addEventListener = (): void => host.consult('addEventListener')
  const anything = forgiving({}, watch)
  function OffscreenCanvas(width: number, height: number): object {
    return canvasOf(width, height, watch)
  }
  const globals: Record<string, unknown> = {
    ...Object.fromEntries(inert.map((name) => [name, anything])),
    ...Object.fromEntries(handlers.split(' ').map((name) => [`on${name}`, null])),
    ...clocks(host),
    ...chance(host),
    ...webAudio(() => world.time / 1000, host.startSound),
    addEventListener,
    innerWidth: size.width,
    innerHeight: size.height,
    devicePixelRatio: 1,
    screen: forgiving({ ...size }),
    localStorage: storageOf(world),
    sessionStorage: storageOf({ storage: [] }),
    console: forgiving({ log, info: log, debug: log, warn: log, error: log }),
    document: forgiving(
      {
        ...(watch ? {} : { addEventListener }),
        hidden: false,
        visibilityState: 'visible',
        title: '',
        cookie: '',
        fullscreenElement: null,
      },
      watch,
    ),
    location: forgiving({
      href: 'http://localhost/',
      hostname: 'localhost',
      pathname: '/',
      search: '',
      hash: '',
    }),
    navigator: forgiving({
      getGamepads,
      language: 'en',
      languages: ['en'],
      userAgent: '',
      maxTouchPoints: 0,
    }),
    matchMedia: () => forgiving({ matches: false }),
    OffscreenCanvas,
    DOMMatrix,
  }
  const window = new Proxy(globals, {
    get: (_, key) => Reflect.get(key in globals ? globals : globalThis, key),
  })
  return Object.assign(globals, { window, self: window, globalThis: window })
}
