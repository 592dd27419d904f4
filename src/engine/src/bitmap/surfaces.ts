// What is too much for SVG is painted on a canvas inside its own node. So it takes that node's place among the
// others, and its transforms, opacity and effects, with no more code.
import { type Parent, type SceneNode, scene } from '../scene/model.ts'
import { addNode } from '../scene/nodes.ts'
import type { Box } from '../world/tile-types.ts'
import { inverseOf, type Matrix, snappedWithin } from './matrix.ts'

/** `isFrame` is false when it follows a render that may not be the frame's last. It returns true to be called again. */
export type Painter = (surface: Surface, isFrame: boolean) => unknown

/** A canvas, which outlasts renders, and what the latest of them wants on it. */
export interface Surface {
  $paint: Painter
  $context?: CanvasRenderingContext2D
  /** Its `<foreignObject>`. */
  $holder: SVGElement
  /** From its node's space to the pixels of the screen. */
  $matrix: Matrix
  /** What is on it, for a painter that need not always paint. */
  $showing?: unknown[]
}

export const surfaces: Surface[] = []
let count = 0
let isWaiting = false

export function addSurface(parent: Parent, paint: Painter): SceneNode {
  surfaces[count] ??= {} as Surface
  surfaces[count].$paint = paint
  return addNode(parent, `<foreignObject id=__${count++} />`)
}

/** In the pixels of the screen. */
export function windowBox(): Box {
  return [0, 0, Math.ceil(innerWidth * devicePixelRatio), Math.ceil(innerHeight * devicePixelRatio)]
}

/** WebKit puts a canvas that is on the graphics card in the page's corner, and this option keeps one off it. */
export function newContext(): CanvasRenderingContext2D {
  return document
    .createElement('canvas')
    .getContext('2d', { willReadFrequently: /Apple/.test(navigator.vendor) })!
}

/** Shows a surface's canvas, with a matrix from its pixels to its node's space. */
export function place(
  surface: Surface,
  width: number,
  height: number,
  matrix: Matrix,
  isSmooth?: boolean,
): void {
  const { $holder, $context } = surface
  const set = (element: Element, name: string, value: string): unknown =>
    element.getAttribute(name) === value || element.setAttribute(name, value)
  set($holder, 'width', `${width}`)
  set($holder, 'height', `${height}`)
  set($holder, 'transform', `matrix(${matrix})`)
  set($context!.canvas, 'style', `display:block;image-rendering:${isSmooth ? 'auto' : 'pixelated'}`)
  if ($holder.firstChild !== $context!.canvas) $holder.replaceChildren($context!.canvas)
}

/** Gives a surface's context with nothing drawn and nothing set. */
export function cleared(surface: Surface, width: number, height: number): CanvasRenderingContext2D {
  surface.$context ??= newContext()
  surface.$showing = undefined
  const { canvas } = surface.$context
  canvas.width = width
  if (canvas.height !== height) canvas.height = height
  return surface.$context
}

/**
 * Lays a surface's canvas pixel for pixel on a box of the screen, and gives its cleared context if it shows. With
 * `keeps`, a canvas that is the right size already is left as it is, and nothing is given.
 */
export function overScreen(
  surface: Surface,
  box: Box,
  step: number,
  keeps?: boolean,
): CanvasRenderingContext2D | undefined {
  const [left, top, right, bottom] = snappedWithin(box, step, windowBox())
  const [a, b, c, d, e, f] = surface.$matrix
  const matrix: Matrix = [a, b, c, d, e - left, f - top]
  if (!(right > left && bottom > top && a * d - b * c)) return void surface.$holder.replaceChildren()
  const [width, height, old] = [right - left, bottom - top, surface.$context?.canvas]
  const context =
    keeps && old?.width === width && old.height === height ? undefined : cleared(surface, width, height)
  place(surface, width, height, inverseOf(matrix))
  context?.setTransform(...matrix)
  return context
}

function paintSurfaces(isFrame: boolean): void {
  surfaces.length = count
  // Every place is read before any is written, as each reading after a writing lays the page out again.
  for (const [index, surface] of surfaces.entries()) {
    const holder = document.getElementById(`__${index}`) as unknown as SVGElement | null
    const own = (holder?.parentNode as SVGGElement | undefined)?.getScreenCTM()
    // The page may hold an older scene than the latest render, or be in a frame that is not displayed.
    if (!own) return
    const { a, b, c, d, e, f } = holder!
      .closest<SVGSVGElement>('svg[style]')!
      .getScreenCTM()!
      .inverse()
      .multiply(own)
    surface.$holder = holder!
    surface.$matrix = [a, b, c, d, e, f].map((part) => part * devicePixelRatio) as unknown as Matrix
  }
  const goOn = surfaces.filter((surface) => surface.$paint(surface, isFrame)).length
  if (goOn && !isRealTime() && !isWaiting) {
    isWaiting = true
    requestAnimationFrame(() => {
      isWaiting = false
      if (!isRealTime()) repaint()
    })
  }
}

export function isRealTime(): boolean {
  return (engineUses.alwaysRealTime && !engineUses.debug) || (engineUses.realTime && !!scene.$onStep)
}

export function repaint(): void {
  if (!scene.$rendering) paintSurfaces(true)
}

export function atStart(): void {
  if (engineUses.debug || !engineUses.alwaysRealTime)
    addEventListener('resize', () => isRealTime() || paintSurfaces(false))
}

export function beforeRender(): void {
  count = 0
}

export function afterDraw(): void {
  paintSurfaces(isRealTime())
}
