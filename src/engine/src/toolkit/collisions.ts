import { checkFinite } from '../debug/checks.ts'
import { magnitude } from '../maths.ts'
import type { Point } from '../types.ts'
import { type GameObject, roundingError } from './game-object.ts'
import { artOf } from './looks.ts'
import { unscaledHeight, unscaledWidth } from './size.ts'

/** A box about a centre, grown all round by a radius. A circle's box is a point, so one test serves every pairing. */
interface Body {
  $x: number
  $y: number
  $halfWidth: number
  $halfHeight: number
  $radius: number
}

export function bodyOf(object: GameObject): Body {
  const art = artOf(object)
  // These keep their signs, as a mirrored object lies on the other side of its anchor.
  const width = unscaledWidth(object, art) * (object.scaleX ?? 1)
  const height = unscaledHeight(object, art) * (object.scaleY ?? 1)
  const isBox = object.radius === undefined
  return {
    $x: (object.x ?? 0) + (0.5 - (object.anchor?.x ?? 0.5)) * width,
    $y: (object.y ?? 0) + (0.5 - (object.anchor?.y ?? 0.5)) * height,
    $halfWidth: isBox ? Math.abs(width) / 2 : 0,
    $halfHeight: isBox ? Math.abs(height) / 2 : 0,
    $radius: isBox ? 0 : Math.max(Math.abs(width), Math.abs(height)) / 2,
  }
}

/** The shortest move that takes `object` clear of `other`, if they overlap. */
function wayOut(object: GameObject, other: GameObject): Point | undefined {
  const a = bodyOf(object)
  const b = bodyOf(other)
  const gapX = Math.abs(a.$x - b.$x) - a.$halfWidth - b.$halfWidth
  const gapY = Math.abs(a.$y - b.$y) - a.$halfHeight - b.$halfHeight
  const cornerToCorner = gapX > roundingError && gapY > roundingError
  const gap = cornerToCorner ? magnitude(gapX, gapY) : Math.max(gapX, gapY)
  const depth = a.$radius + b.$radius - gap
  if (depth > roundingError) {
    const x = depth * (cornerToCorner ? gapX / gap : gapX < gapY ? 0 : 1)
    const y = depth * (cornerToCorner ? gapY / gap : gapX < gapY ? 1 : 0)
    // Taken from 0, as negating 0 gives a negative zero, which JSON does not hold.
    return { x: a.$x < b.$x ? 0 - x : x, y: a.$y < b.$y ? 0 - y : y }
  }
}

function move(object: GameObject, x: number, y: number): void {
  if (x) object.x = (object.x ?? 0) + x
  if (y) object.y = (object.y ?? 0) + y
}

/**
 * Whether two boxes, circles or points overlap; touching is not overlapping. It heeds anchors and scales, and
 * ignores rotation and children.
 *
 * @example
 * if (collides(state.hero, state.coin)) state.score++
 */
export function collides(object: GameObject, other: GameObject): boolean {
  return !!wayOut(object, other)
}

/**
 * Moves two overlapping objects the shortest way apart, until they touch. `share` is how much of that the first one
 * does: 1 holds the second still, as a wall. Returns the whole push on the first, or nothing if they did not overlap.
 *
 * @example
 * const push = pushApart(state.hero, state.floor, 1)
 * if (push && push.y < 0) state.hero.dy = 0
 */
export function pushApart(object: GameObject, other: GameObject, share = 0.5): Point | undefined {
  if (engineUses.debug) checkFinite('pushApart', share)
  const push = wayOut(object, other)
  if (push) {
    move(object, push.x * share, push.y * share)
    move(other, push.x * (share - 1), push.y * (share - 1))
  }
  return push
}

/** How far to move something that is `offset` from the middle and may be `room` from it. */
function wayIn(offset: number, room: number): number {
  const excess = Math.abs(offset) - Math.max(room, 0)
  return excess > roundingError ? -Math.sign(offset) * excess : 0
}

/**
 * Moves an object the least that puts all of it inside a box, or centres it where it is too large. Returns that
 * move, or nothing if it was inside.
 *
 * @example
 * const push = keepInside(state.ball, { width: 320, height: 180 })
 * if (push?.x) state.ball.dx *= -1
 */
export function keepInside(object: GameObject, bounds: GameObject): Point | undefined {
  if (engineUses.debug && bounds.radius !== undefined) {
    throw new Error('keepInside was given bounds with a radius. Give them a width and a height.')
  }
  const body = bodyOf(object)
  const box = bodyOf(bounds)
  const x = wayIn(body.$x - box.$x, box.$halfWidth - body.$halfWidth - body.$radius)
  const y = wayIn(body.$y - box.$y, box.$halfHeight - body.$halfHeight - body.$radius)
  move(object, x, y)
  if (x || y) return { x, y }
}
