// Where to tap in a scene that has boxes in nodes, which may be turned, cut off, hidden or on the move.
import type { Hitbox, SceneNode } from '../../engine/src/inside.ts'
import { placement } from '../player/window.ts'
import type { Machine } from '../sandbox/machine.ts'
import { centred } from '../sight/area.ts'
import type { Target } from './tap-points.ts'

/** A rectangle in some node's space. */
interface Frame {
  toWindow: DOMMatrix
  fromWindow: DOMMatrix
  x: number
  y: number
  width: number
  height: number
}

/** Points along each side of a box: a few, and then enough to find a sliver. */
const grids = [1, 7, 31]

/** What a point must be inside to be in a box: the box, its clips and its viewport. Nothing if it is hidden. */
function framesOf({ engine }: Machine, box: Hitbox, time: number): Frame[] | undefined {
  const frame = (toWindow: DOMMatrix, x: number, y: number, width: number, height: number): Frame => ({
    ...{ toWindow, fromWindow: toWindow.inverse() },
    ...{ x, y, width, height },
  })
  const [matrix, opacity] = engine.showing(box.$parent!, time)
  if (opacity < 1e-6) return
  const frames = [frame(matrix, box.$x, box.$y, box.$width, box.$height)]
  for (let node = box.$parent as SceneNode; node.$parent; node = node.$parent as SceneNode)
    if (node.$clip) frames.push(frame(engine.showing(node, time)[0], 0, 0, ...node.$clip))
  const view = box.$view!
  return [...frames, frame(engine.showing(view, time)[0], 0, 0, view.$maxWidth, view.$maxHeight)]
}

function holds(frames: Frame[] | undefined, windowX: number, windowY: number): boolean {
  return !!frames?.every(({ fromWindow: { a, b, c, d, e, f }, x, y, width, height }) => {
    const [across, down] = [a * windowX + c * windowY + e - x, b * windowX + d * windowY + f - y]
    return Math.abs(across) <= width / 2 && Math.abs(down) <= height / 2
  })
}

function gridOver({ toWindow, x, y, width, height }: Frame, count: number): { x: number; y: number }[] {
  const along = (index: number): number => (index + 0.5) / count - 0.5
  return Array.from({ length: count * count }, (_, index) =>
    toWindow.transformPoint({
      x: x + width * along(index % count),
      y: y + height * along(Math.floor(index / count)),
    }),
  )
}

function isSame(a: Hitbox, b: Hitbox): boolean {
  return (['$parent', '$x', '$y', '$width', '$height'] as const).every((field) => a[field] === b[field])
}

/** A point for each of the wanted boxes that can be pressed some milliseconds from now. */
function targetsAfter(machine: Machine, delay: number, wanted: ReadonlySet<Hitbox>): Target[] {
  const { engine, size, meter } = machine
  const views = engine.scene.$viewports
  const boxes = views.flatMap((view) => view.$hitboxes)
  const frames = boxes.map((box) => framesOf(machine, box, engine.gameClock.$now + delay))
  return boxes.flatMap((box, index): Target[] => {
    const own = frames[index]
    if (!own || !wanted.has(box)) return []
    const view = box.$view!
    const origin = placement(view, size)
    const covers = frames.slice(index + 1)
    const isFree = ({ x, y }: { x: number; y: number }): boolean =>
      x >= 0 &&
      y >= 0 &&
      x <= size.width &&
      y <= size.height &&
      holds(own, x, y) &&
      !covers.some((cover) => holds(cover, x, y))
    for (const count of grids) {
      meter.charge((count * count * own.length * (10 + covers.length)) / 4)
      const free = own
        .slice(0, count > 1 ? undefined : 1)
        .flatMap((frame) => gridOver(frame, count))
        .filter(isFree)
      if (!free.length) continue
      const [middleX, middleY] = (['x', 'y'] as const).map(
        (axis) => free.reduce((sum, point) => sum + point[axis], 0) / free.length,
      )
      const away = ({ x, y }: { x: number; y: number }): number => Math.hypot(x - middleX, y - middleY)
      const best = free.reduce((nearest, point) => (away(point) < away(nearest) ? point : nearest))
      const exact = [(best.x - origin.x) / origin.scale, (best.y - origin.y) / origin.scale]
      const short = exact.map((value) => +value.toFixed(1) + 0)
      const isShortFree = isFree({
        x: origin.x + short[0] * origin.scale,
        y: origin.y + short[1] * origin.scale,
      })
      const [x, y] = isShortFree ? short : exact
      return [
        {
          tap: { viewport: views.indexOf(view), x, y },
          area: centred(x, y, 0, 0),
          index: view.$hitboxes.indexOf(box),
          delay,
        },
      ]
    }
    return []
  })
}

/** Moments, evenly spread, at which to look for a box that cannot be pressed now or at rest. */
const samples = 16

/** The milliseconds from now to the keyframes that a box has yet to reach. */
function keyframeDelays({ engine: { gameClock } }: Machine, box: Hitbox): number[] {
  const delays: number[] = []
  for (let node = box.$parent as SceneNode; node.$parent; node = node.$parent as SceneNode) {
    for (const { $timeline, $end } of node.$changes) {
      if (!$timeline) continue
      const delay = $timeline.$start + $end - gameClock.$now
      const length = $timeline.$loops && $timeline.$length
      delays.push(Math.ceil(length && delay < 0 ? length + (delay % length) : delay), length || 0)
    }
  }
  return delays.filter((delay) => delay > 0)
}

/**
 * A tap on each box that can be pressed before `limit` milliseconds are up. It waits for what is moving to come to rest,
 * if it can, as a tap then does the same however late a real player is with it.
 */
export function findNodeTargets(machine: Machine, limit: number): Target[] {
  const { scene, restsAt, gameClock } = machine.engine
  const boxes = scene.$viewports.flatMap((view) => view.$hitboxes)
  // One that has its very place taken by a later one is never pressed.
  const left = new Set(
    boxes.filter((box, index) => !boxes.some((later, at) => at > index && isSame(box, later))),
  )
  const rests = [...left].map((box) => Math.ceil(restsAt(box.$parent!) - gameClock.$now))
  const targets: Target[] = []
  const tried = new Set<number>()
  function look(delay: number): void {
    if (!left.size || tried.has(delay) || (delay && delay >= limit)) return
    tried.add(delay)
    for (const target of targetsAfter(machine, delay, left)) {
      targets.push(target)
      left.delete(scene.$viewports[target.tap.viewport].$hitboxes[target.index])
    }
  }
  look(Math.max(0, ...rests.filter((rest) => rest < limit)))
  look(0)
  const keyframes = [...new Set([...left].flatMap((box) => keyframeDelays(machine, box)))]
  const last = Math.min(Math.max(0, ...keyframes), limit)
  for (let index = 1; index <= samples; index++) look(Math.round((last * index) / (samples + 1)))
  for (const delay of keyframes.slice(0, samples)) look(delay + 1)
  return targets
}
