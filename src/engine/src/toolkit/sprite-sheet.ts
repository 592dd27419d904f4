import type { Art } from '../types.ts'
import { type GameObject, roundingError } from './game-object.ts'
import { cutGrid, cutSpacedGrid } from './grid.ts'
import { lookOf } from './looks.ts'
import type { SheetAnimation, SpriteSheet } from './sheet-types.ts'

function frameCount({ frames }: SheetAnimation): number {
  return 'from' in frames ? Math.abs(frames.to - frames.from) + 1 : frames.length
}

function framesPlayed(animation: SheetAnimation, object: GameObject): number {
  return Math.floor(((object.playhead ?? 0) + roundingError) * animation.framesPerSecond)
}

function frameNumber(animation: SheetAnimation, played: number): number {
  const { frames, loops = true } = animation
  const count = frameCount(animation)
  const index = loops ? played % count : Math.min(played, count - 1)
  return 'from' in frames ? frames.from + Math.sign(frames.to - frames.from) * index : frames[index]
}

function animationOf(animations: SpriteSheet['$animations'], object: GameObject): SheetAnimation | undefined {
  if (engineUses.debug && object.animation && !Object.hasOwn(animations, object.animation)) {
    const known = Object.keys(animations).join(', ') || 'none'
    throw new Error(`The look "${object.look}" has no animation "${object.animation}". It has: ${known}.`)
  }
  return object.animation ? animations[object.animation] : undefined
}

/**
 * Cuts art into a grid of frames, numbered from 0 in reading order, and names its animations. `margin` is the gap
 * at the top and the left, and `spacing` the gap between frames. Make it once, at the top level, and give it to
 * `defineLooks`.
 *
 * @example
 * defineLooks({
 *   hero: spriteSheet(crisp(hero_png), 16, 16, {
 *     walk: { frames: { from: 0, to: 3 }, framesPerSecond: 8 },
 *     fall: { frames: [4, 5, 4, 6], framesPerSecond: 6, loops: false },
 *   }),
 * })
 */
/* @__NO_SIDE_EFFECTS__ */
export function spriteSheet(
  art: Art,
  frameWidth: number,
  frameHeight: number,
  animations: Record<string, SheetAnimation> = {},
  margin?: number,
  spacing?: number,
): SpriteSheet {
  const frames = engineUses.gaps
    ? cutSpacedGrid(art, frameWidth, frameHeight, margin, spacing)
    : cutGrid(art, frameWidth, frameHeight)
  return {
    frames,
    $animations: animations,
    $artFor(object) {
      const animation = animationOf(animations, object)
      const frame = animation ? frameNumber(animation, framesPlayed(animation, object)) : (object.frame ?? 0)
      if (engineUses.debug && !frames[frame]) {
        throw new Error(
          `The look "${object.look}" has frames 0 to ${frames.length - 1}, and no frame ${frame}.`,
        )
      }
      return frames[frame]
    },
  }
}

/**
 * Switches an object to an animation, from its start. If that is the one it has, it carries on from where it is, so
 * this can be called in every step.
 *
 * @example
 * playAnimation(state.hero, state.hero.dx ? 'walk' : 'stand')
 */
export function playAnimation(object: GameObject, name: string): void {
  if (object.animation !== name) object.playhead = 0
  object.animation = name
  delete object.animationStopped
}

/** Holds an object on the frame that it shows, until `playAnimation` or `restartAnimation`. */
export function stopAnimation(object: GameObject): void {
  object.animationStopped = true
}

/** Plays an object's animation again from its start. */
export function restartAnimation(object: GameObject): void {
  object.playhead = 0
  delete object.animationStopped
}

/**
 * Whether an object's animation does not loop, and has shown its last frame for that frame's whole time.
 *
 * @example
 * if (animationEnded(state.hero)) playAnimation(state.hero, 'stand')
 */
export function animationEnded(object: GameObject): boolean {
  const animation = animationOf((lookOf(object) as SpriteSheet | undefined)?.$animations ?? {}, object)
  return animation?.loops === false && framesPlayed(animation, object) >= frameCount(animation)
}
