import type { Viewport } from '../../../engine/src/inside.ts'
import type { Engine } from '../game/copy.ts'
import { solidsMarkup } from './solids.ts'

const looks = {
  press: 'stroke="#ff5fa2" fill="#ff5fa2" fill-opacity=".12"',
  release: 'stroke="#4fd8ff" fill="#4fd8ff" fill-opacity=".12"',
  safe: 'stroke="#6fd6a0" fill="none" stroke-dasharray="8 5"',
}

function outline(kind: keyof typeof looks, x: number, y: number, width: number, height: number): string {
  if (width < 0 || height < 0) return ''
  const box = `x="${x - width / 2}" y="${y - height / 2}" width="${width}" height="${height}"`
  return `<rect class="${kind}" ${box} ${looks[kind]} stroke-width="2" vector-effect="non-scaling-stroke"/>`
}

const safeArea = (view: Viewport): string => outline('safe', 0, 0, view.$minWidth, view.$minHeight)

/** Each viewport's safe area, hitboxes, solids and bodies, laid out by the engine's own rule so that they fit at any size. */
export function outlinesMarkup(engine: Engine): string {
  const views = engine.scene.$viewports.map((view) => {
    const boxes = view.$hitboxes.map(({ $x, $y, $width, $height, $onRelease }) =>
      outline($onRelease ? 'release' : 'press', $x, $y, $width, $height),
    )
    return view.$around(solidsMarkup(engine, view) + boxes.join('') + safeArea(view))
  })
  return `<svg width="100%" height="100%" style="position:absolute;inset:0">${views.join('')}</svg>`
}
