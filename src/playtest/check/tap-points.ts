import type { Hitbox, Viewport } from '../../engine/src/inside.ts'
import type { PointerInput } from '../player/input.ts'
import { placement, type WindowSize } from '../player/window.ts'
import { type Area, centred, overlap, shownArea } from '../sight/area.ts'

/** A hitbox that can be tapped: a point for that, and the uncovered part of it that the point is in. */
export interface Target {
  tap: PointerInput
  area: Area
  /** Its place among its viewport's hitboxes. */
  index: number
  /** The milliseconds until it is there. */
  delay?: number
}

/** Viewports slide over each other as the window changes shape. A point that is clear in all of these is preferred. */
const otherWindows: readonly WindowSize[] = [
  { width: 1920, height: 1080 },
  { width: 800, height: 600 },
  { width: 600, height: 600 },
  { width: 390, height: 844 },
]

const thickness = ({ left, top, right, bottom }: Area): number => Math.min(right - left, bottom - top)

/** Thinner than this is rounding error between boxes that share an edge. */
const sliver = 1e-6

function areaOf(view: Viewport, box: Hitbox): Area {
  return overlap(
    centred(box.$x, box.$y, box.$width, box.$height),
    centred(0, 0, view.$maxWidth, view.$maxHeight),
  )
}

function carried({ left, top, right, bottom }: Area, from: Viewport, to: Viewport, size: WindowSize): Area {
  if (from === to) return { left, top, right, bottom }
  const [source, target] = [placement(from, size), placement(to, size)]
  const x = (value: number): number => (source.x + value * source.scale - target.x) / target.scale
  const y = (value: number): number => (source.y + value * source.scale - target.y) / target.scale
  return { left: x(left), top: y(top), right: x(right), bottom: y(bottom) }
}

function without(area: Area, cover: Area): Area[] {
  const hidden = overlap(area, cover)
  if (thickness(hidden) <= 0) return [area]
  return [
    { ...area, right: hidden.left },
    { ...area, left: hidden.right },
    { ...hidden, top: area.top, bottom: hidden.top },
    { ...hidden, top: hidden.bottom, bottom: area.bottom },
  ].filter((part) => thickness(part) > sliver)
}

function thickestPart(area: Area, covers: readonly Area[]): Area | undefined {
  let parts = thickness(area) > sliver ? [area] : []
  for (const cover of covers) {
    if (thickness(overlap(area, cover)) > 0) parts = parts.flatMap((part) => without(part, cover))
  }
  return parts.sort((a, b) => thickness(b) - thickness(a))[0]
}

/** The middle of a span, in as few digits as keep it near there. */
export function middle(from: number, to: number): number {
  const exact = (from + to) / 2
  for (let digits = 0; digits < 9; digits++) {
    const short = +exact.toFixed(digits) + 0
    if (Math.abs(short - exact) <= (to - from) / 8) return short
  }
  return exact
}

/** A point for each hitbox that is on screen and is not wholly under later ones. */
export function findTargets(views: readonly Viewport[], size: WindowSize): Target[] {
  return views.flatMap((view, viewport) => {
    const fromAbove = (window: WindowSize): Area[] =>
      views
        .slice(viewport + 1)
        .flatMap((above) => above.$hitboxes.map((box) => carried(areaOf(above, box), above, view, window)))
    const [here, elsewhere] = [fromAbove(size), otherWindows.flatMap(fromAbove)]
    const [safe, shown] = [centred(0, 0, view.$minWidth, view.$minHeight), shownArea(view, size)]
    const areas = view.$hitboxes.map((box) => areaOf(view, box))
    return areas.flatMap((whole, index) => {
      const covers = [...areas.slice(index + 1), ...here]
      const area =
        thickestPart(overlap(whole, safe), [...covers, ...elsewhere]) ??
        thickestPart(overlap(whole, safe), covers) ??
        thickestPart(overlap(whole, shown), covers)
      if (!area) return []
      return {
        tap: { viewport, x: middle(area.left, area.right), y: middle(area.top, area.bottom) },
        area,
        index,
      }
    })
  })
}
