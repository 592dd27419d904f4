import type { Hitbox, Viewport } from '../../../engine/src/inside.ts'
import { cornersOf, isInNode } from '../../../playtest/sight/boxes.ts'
import type { Engine } from '../game/copy.ts'
import { solidsMarkup } from './solids.ts'

const looks = {
  press: 'stroke="#ff5fa2" fill="#ff5fa2" fill-opacity=".12"',
  release: 'stroke="#4fd8ff" fill="#4fd8ff" fill-opacity=".12"',
  drag: 'stroke="#ffc857" fill="#ffc857" fill-opacity=".12"',
  safe: 'stroke="#6fd6a0" fill="none" stroke-dasharray="8 5"',
}

const line = 'stroke-width="2" vector-effect="non-scaling-stroke"'

function outline(kind: keyof typeof looks, x: number, y: number, width: number, height: number): string {
  if (width < 0 || height < 0) return ''
  const box = `x="${x - width / 2}" y="${y - height / 2}" width="${width}" height="${height}"`
  return `<rect class="${kind}" ${box} ${looks[kind]} ${line}/>`
}

export function kindOf({ $onRelease, $keeps, $field }: Hitbox): keyof typeof looks {
  return $keeps ? 'drag' : $onRelease || $field ? 'release' : 'press'
}

/** A box in a node is drawn where it is showing, and not while it is hidden. */
function boxOutline(engine: Engine, box: Hitbox): string {
  if (!isInNode(box)) return outline(kindOf(box), box.$x, box.$y, box.$width, box.$height)
  const points = cornersOf(engine, box, engine.now())
    .map(({ x, y }) => `${x},${y}`)
    .join(' ')
  if (engine.showing(box.$parent!, engine.now())[1] < 1e-6 || points.includes('NaN')) return ''
  return `<polygon class="${kindOf(box)}" points="${points}" ${looks[kindOf(box)]} ${line}/>`
}

/** Whether the outlines will change with no render. */
export function outlinesMove({ scene, restsAt, now }: Engine): boolean {
  return scene.$viewports.some((view) => view.$hitboxes.some((box) => restsAt(box.$parent!) > now()))
}

const safeArea = (view: Viewport): string => outline('safe', 0, 0, view.$minWidth, view.$minHeight)

/** Each viewport's safe area, hitboxes, solids and bodies, laid out by the engine's own rule so that they fit at any size. */
export function outlinesMarkup(engine: Engine): string {
  // A scene that threw as it rendered has no timeline.
  const views = (engine.scene.$rendering ? [] : engine.scene.$viewports).map((view) => {
    const boxes = view.$hitboxes.map((box) => boxOutline(engine, box))
    return view.$around(solidsMarkup(engine, view) + boxes.join('') + safeArea(view))
  })
  return `<svg width="100%" height="100%" style="position:absolute;inset:0">${views.join('')}</svg>`
}
