import type { Art } from '../types.ts'
import type { GameObject } from './game-object.ts'

export interface SheetAnimation {
  /** A list of frame numbers, or a range that includes both ends and may run backwards. */
  frames: readonly number[] | { from: number; to: number }
  framesPerSecond: number
  /** True by default. One that does not loop holds its last frame. */
  loops?: boolean
}

export interface SpriteSheet {
  /** Every frame in reading order, for `sprite` and `flipbook`. */
  frames: readonly Art[]
  $animations: Record<string, SheetAnimation>
  $artFor: (object: GameObject) => Art
}
