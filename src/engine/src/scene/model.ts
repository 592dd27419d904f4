// A leading `$` marks a property as the engine's own. A release shortens every one of them.
import type { Art, Gesture, Mutation, Point } from '../types.ts'
import type { ParticleOptions } from '../world/particle-types.ts'
import type { TileMap } from '../world/tile-types.ts'

/** A cubic Bézier's two control points, as SMIL's `keySplines` takes them; or evenly spaced points on a curve. */
export type Easing = string | number[]

/** The scene's own timeline, one that `timeline` made, or a transition's. Times are in milliseconds. */
export interface Timeline {
  /** On the game's clock. */
  $start: number
  $length: number
  $loops?: boolean
}

/**
 * One call to a transform, `setOpacity` or `setColor`. It has no effect until `$start`, and its whole effect
 * from `$end`. Opacity is held as differences, so that it compiles exactly as transforms do.
 */
export interface Change<Value = number[]> {
  $kind: 'translate' | 'rotate' | 'skewX' | 'scale' | 'opacity' | 'color'
  $value: Value
  $start: number
  $end: number
  $easing?: Easing
  /** What its times are in. A transform at time 0 has none. */
  $timeline?: Timeline
  /** It starts with its whole effect, and ends with none. */
  $undoes?: boolean
}

/** A sprite's turn in a flipbook. Times are in milliseconds. */
export interface Flip {
  $start: number
  $frameLength: number
  $index: number
  $count: number
  $loops: boolean
  $timeline?: Timeline
}

export interface Filter {
  $id: string
  /** Its colour is the tint's, and its opacity the amount. */
  $tint?: SceneNode
  /** The markup of a blur, a glow and a shadow, and how far each spreads. */
  $effects: string[]
  $reaches: number[]
}

/** A group, a sprite or a shape. */
export interface SceneNode {
  $markup: string
  $children: SceneNode[]
  $changes: Change[]
  /**
   * Its transforms at time 0. They are in `$changes` instead where it must be worked out where nodes show. In a real-time
   * game they are pieces yet to be joined: writing numbers is most of a render, and a slow frame draws one render in six.
   */
  $transform: string | unknown[]
  /** When its latest keyframe is. */
  $time: number
  /** How it leaves that keyframe. */
  $easing?: Easing
  /** When it started moving towards that keyframe. */
  $start: number
  /** How it got there. */
  $arrival?: Easing
  $firstOpacity: number
  $lastOpacity: number
  $firstColor?: string
  $colorChanges?: Change<string>[]
  $flip?: Flip
  $parent: Parent
  /** The timeline that its latest keyframe is in. */
  $timeline?: Timeline
  /** What `transition` was given, and the changes that are taking it to its place. */
  $key?: string | number
  $flightLength?: number
  $flight?: Change[]
  /** CSS for its element, and the markup that this and its paints refer to. */
  $style?: string
  $defs?: string
  /** What its markup paints with, once that may be a gradient. */
  $paint?: string
  $filter?: Filter
  $blend?: string
  $clip?: [width: number, height: number]
  /** Nodes of one kind differ in attributes alone, so one is patched into another. Else `$markup` is the kind. */
  $kind?: string
  /** What it shows, in debug builds only. */
  $about?: {
    art?: Art
    text?: string
    map?: TileMap
    particles?: { start: number; options: ParticleOptions }
    /** It is a `cameraGroup`. */
    isWorld?: boolean
  }
}

/** By its centre. */
export interface Box {
  /** It is left out in a game whose boxes are all in viewports. */
  $parent?: Parent
  $x: number
  $y: number
  $width: number
  $height: number
}

export interface Field {
  $value: string
  $onInput: (value: string) => void
  $maxLength?: number
  $placeholder: string
  $color: string
  $align: -1 | 0 | 1
  $fontFamily: string
  /** Its text as a node of its parent's, for tools with no page. */
  $still?: SceneNode
}

export interface Hitbox extends Box {
  $callback?: Mutation
  $onRelease?: (point: Point) => void
  $onGrab?: (point: Point) => void
  $onMove?: (point: Point) => void
  $onDrop?: (point: Point) => void
  /** Where the points for those are measured. */
  $view?: Viewport
  /** A pointer that goes down in it is its own, and starts no gesture. */
  $keeps?: boolean
  /** What the focus knows a button or a field by, and what Enter does there. */
  $key?: string | number
  $onPress?: Mutation
  $field?: Field
}

export interface Viewport {
  $minWidth: number
  $minHeight: number
  $maxWidth: number
  $maxHeight: number
  $alignX: number
  $alignY: number
  $children: SceneNode[]
  $hitboxes: Hitbox[]
  /** Where a point in the window, in CSS pixels, is in it. */
  $fromWindow(windowX: number, windowY: number): [x: number, y: number]
  /** Whether one of its points is within its maximum size. */
  $shows(x: number, y: number): boolean
  /**
   * Puts markup in it. The outer element fits the safe area to the window, and is slid by the alignments: by a
   * share of the window one way and the same share of the safe area back. The inner one cuts the scene off at the
   * maximum size. So it follows the window with no script.
   */
  $around(inside: string): string
}

export type Parent = Viewport | SceneNode

export interface Scene {
  $viewports: Viewport[]
  /** In milliseconds. Once `render` has returned, this is the scene's length. */
  $time: number
  /** What `$time` is in. Once `render` has returned, this is the scene's own. */
  $timeline: Timeline
  $onEnd?: Mutation
  /** What `onTime` was given, soonest first. */
  $alarms: [time: number, callback: Mutation][]
  $keys: Record<string, Mutation | undefined>
  $sequences: [codes: readonly string[], callback: Mutation][]
  $gesture?: [viewport: Viewport, callback: (gesture: Gesture) => void]
  $onHidden?: Mutation
  /** Absent unless the scene called `everyFrame`. */
  $onStep?: ((seconds: number) => void)[]
  $speed: number
  /** True while `render` runs, and from a throw in it until the next. In a release, a step's or an end's throw too. */
  $rendering?: boolean
  /** The same state is being described again, with its timeline left to run on. */
  $again?: boolean
  /** It is patched into the page though it has no steps, as it will be rendered often or has a field to keep. */
  $patched?: boolean
}

/**
 * What the latest render described. Each render gives it new members and leaves the old ones untouched. It is
 * never passed to a function, which lets the minifier turn its fields into plain variables.
 */
export const scene: Scene = {
  $viewports: [],
  $time: 0,
  $timeline: undefined as never,
  $onEnd: undefined,
  $alarms: [],
  $keys: {},
  $sequences: [],
  $gesture: undefined,
  $onHidden: undefined,
  $onStep: undefined,
  $speed: 1,
  $rendering: false,
  $again: false,
  $patched: false,
}
