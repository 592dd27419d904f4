import type { Point } from '../types.ts'

/**
 * A thing in a game, as plain JSON, so that it can live in `state`. Every field is optional, and a game adds its
 * own by extending this. Rates are per second, and angles are degrees clockwise.
 */
export interface GameObject {
  /** Where its anchor is, relative to its parent's. */
  x?: number
  y?: number
  /** Velocity. */
  dx?: number
  dy?: number
  /** Acceleration. */
  ddx?: number
  ddy?: number
  /** How far it is turned about its anchor. At 0 it faces right. */
  rotation?: number
  drotation?: number
  ddrotation?: number
  /** Its size before scaling, taken from its art where absent. Art is stretched to fit. */
  width?: number
  height?: number
  /** Makes it a circle, and overrides `width` and `height`. */
  radius?: number
  /** From 0 (left, top) to 1. The centre by default. */
  anchor?: Point
  scaleX?: number
  scaleY?: number
  opacity?: number
  /** Seconds left to live. Absent means for ever. */
  ttl?: number
  /** Objects placed relative to this one, which advance and draw with it. */
  children?: GameObject[]
  /** With no `look`, it is drawn as a rectangle or a circle of this colour. */
  color?: string
  /** The name that `defineLooks` gave to its art, sprite sheet or drawing function. */
  look?: string
  /** Which of its sprite sheet's animations it shows. */
  animation?: string
  /** How many seconds into that animation it is. */
  playhead?: number
  /** Its playhead is held where it is. */
  animationStopped?: boolean
  /** Which frame of its sprite sheet it shows when it has no `animation`. The first by default. */
  frame?: number
}
