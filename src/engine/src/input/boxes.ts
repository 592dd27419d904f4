// Boxes that may be in nodes. Points are in the window's CSS pixels.
import type { Box, Hitbox, Parent, SceneNode, Viewport } from '../scene/model.ts'
import { gameClock } from '../time/now.ts'
import { showing } from '../time/showing.ts'
import type { Point } from '../types.ts'

function viewportOf(parent: Parent): Viewport {
  return (parent as SceneNode).$parent ? viewportOf((parent as SceneNode).$parent) : (parent as Viewport)
}

export function boxIn(parent: Parent, x: number, y: number, width: number, height: number): Box {
  return { $parent: parent, $x: x, $y: y, $width: width, $height: height }
}

export function addHitbox(box: Hitbox): void {
  box.$view = viewportOf(box.$parent!)
  box.$view.$hitboxes.push(box)
}

/** The clock's latest reading, in a game where anything moves. */
export function latestTime(): number {
  return engineUses.time ? gameClock.$now : 0
}

/** A point in a parent's own space, as the parent is showing. */
export function pointIn(parent: Parent, windowX: number, windowY: number, time = latestTime()): Point {
  if ((parent as SceneNode).$parent)
    return showing(parent, time)[0].inverse().transformPoint({ x: windowX, y: windowY })
  const [x, y] = (parent as Viewport).$fromWindow(windowX, windowY)
  return { x, y }
}

/** Differences that should add up to nothing may leave a trace. */
const leastOpacity = 1e-6

/** Whether a point is in a box where it is showing, and neither hidden nor cut off. */
export function inBox(box: Box, windowX: number, windowY: number, time = latestTime()): boolean {
  const within = (
    parent: Parent,
    centreX: number,
    centreY: number,
    width: number,
    height: number,
  ): boolean => {
    const { x, y } = pointIn(parent, windowX, windowY, time)
    return Math.abs(x - centreX) <= width / 2 && Math.abs(y - centreY) <= height / 2
  }
  let node = box.$parent as SceneNode
  if (!within(node, box.$x, box.$y, box.$width, box.$height) || showing(node, time)[1] < leastOpacity)
    return false
  for (; node.$parent; node = node.$parent as SceneNode)
    if (engineUses.clips && node.$clip && !within(node, 0, 0, ...node.$clip)) return false
  const view = node as Parent as Viewport
  return view.$shows(...view.$fromWindow(windowX, windowY))
}

/** Where the centre of a box is showing. */
export function centreOf(box: Box): Point {
  return showing(box.$parent!, latestTime())[0].transformPoint({ x: box.$x, y: box.$y })
}
