import type { KeyCode, Point } from '../engine/src/inside.ts'
import type { Pad } from '../pipeline/stand-in/pads.ts'
import type { Input } from './player/input.ts'
import type { WindowSize } from './player/window.ts'
import type { Sight } from './sight/sights.ts'

export interface GameOptions<State> {
  /** Starts from a copy of this in place of `initial()`. */
  state?: State
  /** What `load` finds, by key. */
  saves?: Record<string, unknown>
  /** Given to `seedRandom` before `initial()` runs. */
  seed?: number
  /** 1280 by 720 unless it is given. */
  window?: WindowSize
  /** The player has a touch screen and no mouse: `usesTouch` says so, and nothing is hovered. */
  touch?: boolean
  /** The project's top folder, for a game given by name. The default is the nearest at or above the current one. */
  root?: string
}

export interface TapOptions {
  /** The index of the viewport whose virtual pixels the point is in. The default is 0. */
  viewport?: number
  /** How long the pointer stays down, in milliseconds. */
  hold?: number
}

export interface PointerOptions {
  viewport?: number
  /** Tells fingers apart, and is the `id` that `pointers` gives. The default, 1, is the mouse. */
  finger?: number
}

export interface SceneFacts {
  /** In milliseconds. */
  length: number
  /** How long it has been showing, or in real time where its clock stands. */
  time: number
  /** `render` returned a callback. */
  ends: boolean
  /** It called `everyFrame`. */
  realTime: boolean
  /** The codes that it gave to `mapKey`. */
  keys: KeyCode[]
  /** What it gave to `setCursor`. */
  cursor: string | undefined
  /** Buttons, draggables and fields too. One in a node is given by its bounds, where it is showing. */
  hitboxes: { viewport: number; x: number; y: number; width: number; height: number }[]
}

/** A game that is being played with no browser. Time passes only when it is told to. */
export interface Game<State> {
  /** The game's own `state`, not a copy. */
  readonly state: State
  /** What `save` has kept, by key. */
  readonly saves: Record<string, unknown>
  readonly scene: SceneFacts
  /** The game's clock, as `now()` reads it. */
  readonly now: number
  /** The number of beats so far. */
  readonly beat: number
  /** When each sound was set to start, in milliseconds since the game was loaded. */
  readonly sounds: readonly number[]
  /** The global of the song that is playing, such as `'theme_mid'`. None does before the first key or tap. */
  readonly music: string | undefined
  /** The scene's loudness, from 0 to 1. */
  readonly volume: number
  /** What the game has written to `console`. */
  readonly logs: readonly string[]

  tap(x: number, y: number, options?: TapOptions): void
  drag(from: Point, to: Point, options?: TapOptions): void
  /** Scrolls by some pixels over a point. Down is positive. */
  wheel(x: number, y: number, pixels: number, options?: Pick<TapOptions, 'viewport'>): void
  /** Moves the mouse to a point. */
  hover(x: number, y: number, options?: Pick<TapOptions, 'viewport'>): void
  /** Takes the mouse out of the window. */
  leave(): void
  /** Types at the end of the text field that has the keyboard, or else the first. `\n` is Enter and `\b` Backspace. */
  type(text: string, options?: { field?: number }): void
  /** Presses and releases each key in turn. */
  press(...keys: KeyCode[]): void
  /** Keeps a key down while time passes. It does not repeat. */
  hold(key: KeyCode, milliseconds: number): void
  /** A key that is already down repeats. */
  keyDown(key: KeyCode): void
  keyUp(key: KeyCode): void
  pointerDown(x: number, y: number, options?: PointerOptions): void
  pointerMove(x: number, y: number, options?: PointerOptions): void
  pointerUp(options?: Pick<PointerOptions, 'finger'>): void
  /** Holds a gamepad's buttons and sticks like this until the next call. `undefined` unplugs it. */
  gamepad(pad: Pad | undefined, index?: number): void
  /** Leaves the page and comes back, which runs `onHidden`. */
  hide(): void

  /** Lets time pass: steps, end callbacks, `onTime`, timers and beats all run as they come due. */
  wait(milliseconds: number): void
  /** Runs steps of `everyFrame`, stopping early at a scene that takes none. */
  step(count?: number): void
  /** Waits until the scene's end callback has run. */
  finishScene(): void

  play(inputs: readonly Input[]): void
  /** Plays a file that `scrimp check` saved. A relative path starts at the project's top folder. */
  replay(file: string | URL): void
  /** Edits the state as a mutation callback would, and renders. */
  change(edit: (state: State) => void): void
  /** Closes the page and opens it again with the same storage. */
  reload(): void

  /** All that the scene draws, in order: now, or at a time in the scene. */
  sights(at?: number): Sight[]
  /** The sprites of a content global, such as `'hero_svg'`, whether they show or not. */
  sprites(art: string, at?: number): Sight[]
  /** The only such sprite, or the only one of them that shows. */
  sprite(art: string, at?: number): Sight
  shows(art: string, at?: number): boolean
  /** The content of each `text` that shows. */
  texts(at?: number): string[]
  /** One of the game's top-level constants, variables or functions. */
  global<T = unknown>(name: string): T
}
