import { checkEmitter } from '../debug/checks.ts'
import { isGradient, repaint } from '../looks/paint.ts'
import type { Parent, SceneNode } from './model.ts'
import { addNode } from './nodes.ts'

/** The markup paints with `currentColor`, so that one attribute on the node colours fills and strokes alike. */
export function addShape(parent: Parent, kind: string, markup: string, color: string): SceneNode {
  const node = addNode(parent, markup)
  node.$firstColor = color
  if (engineUses.gradients && isGradient(color)) repaint(node, color)
  if (engineUses.realTime) node.$kind = kind
  return node
}

/**
 * Draws a filled rectangle, centred on its origin.
 *
 * @example
 * rectangle(view, 320, 180, 'cornflowerblue')
 */
export function rectangle(
  parent: Parent,
  width: number,
  height: number,
  color: string,
  cornerRadius = 0,
): SceneNode {
  if (engineUses.debug) checkEmitter('rectangle', width + height + cornerRadius)
  // A negative size, as an emptied health bar has, is a console error in Chromium.
  const size = `width=${Math.max(width, 0)} height=${Math.max(height, 0)}`
  const markup = `<rect x=${-width / 2} y=${-height / 2} ${size} rx=${cornerRadius} fill=currentColor />`
  return addShape(parent, 'rect', markup, color)
}

/** Draws a circle centred on its origin: filled, or as a ring if it has a line width. */
export function circle(parent: Parent, radius: number, color: string, lineWidth = 0): SceneNode {
  if (engineUses.debug) checkEmitter('circle', radius + lineWidth)
  return addShape(parent, 'circle', `<circle r=${Math.max(radius, 0)} ${paint(lineWidth)} />`, color)
}

/**
 * Draws a line along SVG path data, or through a list of coordinates. A line width of 0 fills it instead.
 *
 * @example
 * path(view, [0, 0, 40, 20], 'red', 2)
 * path(view, 'M0-10L8 10H-8Z', 'gold', 0)
 */
export function path(
  parent: Parent,
  outline: string | readonly number[],
  color: string,
  lineWidth = 1,
): SceneNode {
  const data = typeof outline === 'string' ? outline : outline.length ? `M${outline}` : ''
  if (engineUses.debug) checkEmitter('path', lineWidth + Number(/NaN|-?Infinity/.exec(data)?.[0] ?? 0))
  const markup = `<path d="${data}" stroke-linecap=round stroke-linejoin=round ${paint(lineWidth)} />`
  return addShape(parent, 'path', markup, color)
}

function paint(lineWidth: number): string {
  return lineWidth ? `fill=none stroke=currentColor stroke-width=${lineWidth}` : 'fill=currentColor'
}
