import { createRequire } from 'node:module'
import type * as CssTree from 'css-tree'
import { parseTransform } from '../geometry/matrix.ts'
import { parsePath } from '../geometry/path.ts'
import { number, numbersIn } from '../numbers.ts'

// The part of SVG that means the same in a page as in an <img>, and that no browser logs an error for.
// It errs on the strict side, as whatever is not here is still drawn, the safe way.

export type Check = (value: string) => boolean

function like(source: string): Check {
  const pattern = new RegExp(`^(?:${source})$`)
  return (value) => pattern.test(value)
}

const positive = `(?!-)${number}`
const gap = String.raw`(?:\s*,\s*|\s+)`
const link = String.raw`url\(#[^()\s]+\)`
const isNumber = like(number)
const isPositive = like(positive)
const isPosition = like(`${number}%?`)
const isSize = like(`${positive}%?`)
const isLink = like(`none|${link}`)
const isUnits = like('userSpaceOnUse|objectBoundingBox')
const isTransform: Check = (value) => parseTransform(value) !== undefined
const isList: Check = (value) => value.split(/\s*,\s*|\s+/).every(isNumber)
const isPair = like(`${positive}(?:${gap}${positive})?`)
const isName = like(String.raw`(?!Background(Image|Alpha)$)[\w.-]+`)

const three = (part: string): string => [part, part, part].join(String.raw`\s*,\s*`)
const alpha = String.raw`(?:\s*,\s*${number})?\s*`
const isPlainColor = like(
  String.raw`#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|black|white|transparent|currentColor|rgba?\(\s*(?:${three(number)}|${three(`${number}%`)})${alpha}\)|hsla?\(\s*${number}(?:\s*,\s*${number}%){2}${alpha}\)`,
)

function isColor(value: string): boolean {
  if (isPlainColor(value)) return true
  if (!/^[a-z]+$/.test(value)) return false
  // Loaded on demand, as it takes a tenth of a second and editors seldom write names.
  const { lexer }: typeof CssTree = createRequire(import.meta.url)('css-tree')
  return !lexer.matchType('named-color', value).error
}

const isPaint: Check = (value) => isLink(value) || isColor(value)

export interface Property {
  check: Check
  initial: string
  inherited: boolean
}

const inherited = (initial: string, check: Check): Property => ({ check, initial, inherited: true })
const own = (initial: string, check: Check): Property => ({ check, initial, inherited: false })

/** What may be written as an attribute or in CSS, on any element. */
export const properties = new Map(
  Object.entries({
    fill: inherited('#000', isPaint),
    'fill-opacity': inherited('1', isPositive),
    'fill-rule': inherited('nonzero', like('nonzero|evenodd')),
    stroke: inherited('none', isPaint),
    'stroke-opacity': inherited('1', isPositive),
    'stroke-width': inherited('1', isPositive),
    'stroke-linecap': inherited('butt', like('butt|round|square')),
    'stroke-linejoin': inherited('miter', like('miter|round|bevel')),
    'stroke-miterlimit': inherited('4', (value) => isNumber(value) && Number(value) >= 1),
    'stroke-dasharray': inherited(
      'none',
      (value) => value === 'none' || (isList(value) && !value.includes('-')),
    ),
    'stroke-dashoffset': inherited('0', isNumber),
    'paint-order': inherited(
      'normal',
      like(
        'normal|(fill|stroke|markers)( (?!\\1)(fill|stroke|markers)( (?!\\1|\\3)(fill|stroke|markers))?)?',
      ),
    ),
    'marker-start': inherited('none', isLink),
    'marker-mid': inherited('none', isLink),
    'marker-end': inherited('none', isLink),
    'clip-rule': inherited('nonzero', like('nonzero|evenodd')),
    color: inherited('#000', (value) => value !== 'currentColor' && isColor(value)),
    visibility: inherited('visible', like('visible')),
    'shape-rendering': inherited('auto', like('auto|crispEdges|geometricPrecision|optimizeSpeed')),
    'image-rendering': inherited('auto', like('auto|optimizeSpeed|optimizeQuality|pixelated|crisp-edges')),
    'color-interpolation': inherited('sRGB', like('sRGB')),
    'color-interpolation-filters': inherited('linearRGB', like('auto|sRGB|linearRGB')),
    opacity: own('1', isPositive),
    display: own('inline', like('inline|block|inline-block')),
    'clip-path': own('none', isLink),
    mask: own('none', isLink),
    'mask-type': own('luminance', like('luminance|alpha')),
    filter: own('none', isLink),
    'stop-color': own('#000', isColor),
    'stop-opacity': own('1', isPositive),
    'flood-color': own('#000', isColor),
    'flood-opacity': own('1', isPositive),
    'lighting-color': own('#fff', isColor),
    overflow: own('hidden', like('visible|hidden')),
    isolation: own('auto', like('auto|isolate')),
    // Inline, the first would blend with the scene, and the second would ignore the sprite's scale.
    'mix-blend-mode': own('normal', like('normal')),
    'vector-effect': own('none', like('none')),
  }),
)

/** Attributes and properties that change nothing in a still picture without text. */
export const withoutEffect =
  /^((data|aria|font|text|solid|-inkscape)-.*|shape-(padding|inside|margin|subtract)|xml:.*|class|role|version|baseProfile|focusable|tabindex|lang|name|label|p-id|t|font|line-height|(letter|word)-spacing|writing-mode|direction|unicode-bidi|baseline-shift|(dominant|alignment)-baseline|vertical-align|white-space|inline-size|block-progression|enable-background|color-rendering|cursor|pointer-events|user-select|zoomAndPan|content(Script|Style)Type)$/

const box = { x: isPosition, y: isPosition, width: isSize, height: isSize }
const placed = { transform: isTransform }
const fitted = { preserveAspectRatio: like('none|x(Min|Mid|Max)Y(Min|Mid|Max)( (meet|slice))?') }
const viewport = {
  ...fitted,
  viewBox: like(`${number}${gap}${number}(?:${gap}(?=[^\\s,]*[1-9])${positive}){2}`),
}
const href = like('#.+')
const centre = { cx: isPosition, cy: isPosition }
const radii = { rx: isSize, ry: isSize }
const ends = { x1: isPosition, y1: isPosition, x2: isPosition, y2: isPosition }
const points: Check = (value) => !value || (!/[a-df-z]/i.test(value) && parsePath(`M${value}`) !== undefined)
const gradient = {
  href,
  gradientUnits: isUnits,
  gradientTransform: isTransform,
  spreadMethod: like('pad|reflect|repeat'),
}
const primitive = { ...box, in: isName, result: isName }
const offset = { dx: isNumber, dy: isNumber }
const channel = like('[RGBA]')
const transfer = {
  type: like('identity|table|discrete|linear|gamma'),
  tableValues: isList,
  ...Object.fromEntries(
    ['slope', 'intercept', 'amplitude', 'exponent', 'offset'].map((name) => [name, isNumber]),
  ),
}

/** Each element with its own attributes. */
export const elements = new Map(
  Object.entries<Record<string, Check>>({
    svg: { ...box, ...viewport },
    symbol: viewport,
    g: placed,
    defs: {},
    use: { ...placed, ...box, href },
    image: {
      ...placed,
      ...box,
      ...fitted,
      href: (value: string) => /^data:image\/[\w+]+;base64,[\w+/=]+$/.test(value),
    },
    path: { ...placed, d: (value: string) => parsePath(value) !== undefined },
    rect: { ...placed, ...box, ...radii },
    circle: { ...placed, ...centre, r: isSize },
    ellipse: { ...placed, ...centre, ...radii },
    line: { ...placed, ...ends },
    polygon: { ...placed, points },
    polyline: { ...placed, points },
    linearGradient: { ...gradient, ...ends },
    radialGradient: { ...gradient, ...centre, r: isSize, fx: isPosition, fy: isPosition, fr: isSize },
    stop: { offset: isPosition },
    pattern: {
      ...box,
      ...viewport,
      href,
      patternUnits: isUnits,
      patternContentUnits: isUnits,
      patternTransform: isTransform,
    },
    clipPath: { ...placed, clipPathUnits: isUnits },
    mask: { ...box, maskUnits: isUnits, maskContentUnits: isUnits },
    marker: {
      ...viewport,
      refX: isNumber,
      refY: isNumber,
      markerWidth: isPositive,
      markerHeight: isPositive,
      markerUnits: like('strokeWidth|userSpaceOnUse'),
      orient: like(`auto|auto-start-reverse|${number}`),
    },
    filter: { ...box, filterUnits: isUnits, primitiveUnits: isUnits },
    feBlend: { ...primitive, in2: isName, mode: like('normal|multiply|screen|darken|lighten|overlay') },
    feColorMatrix: {
      ...primitive,
      type: like('matrix|saturate|hueRotate|luminanceToAlpha'),
      values: (value: string) => isList(value) && [1, 20].includes(numbersIn(value).length),
    },
    feComponentTransfer: primitive,
    feFuncR: transfer,
    feFuncG: transfer,
    feFuncB: transfer,
    feFuncA: transfer,
    feComposite: {
      ...primitive,
      in2: isName,
      operator: like('over|in|out|atop|xor|arithmetic'),
      ...Object.fromEntries(['k1', 'k2', 'k3', 'k4'].map((name) => [name, isNumber])),
    },
    feDisplacementMap: {
      ...primitive,
      in2: isName,
      scale: isNumber,
      xChannelSelector: channel,
      yChannelSelector: channel,
    },
    feDropShadow: { ...primitive, ...offset, stdDeviation: isPair },
    feFlood: primitive,
    feGaussianBlur: { ...primitive, stdDeviation: isPair },
    feMerge: primitive,
    feMergeNode: { in: isName },
    feMorphology: { ...primitive, operator: like('erode|dilate'), radius: isPair },
    feOffset: { ...primitive, ...offset },
    feTurbulence: {
      ...primitive,
      type: like('fractalNoise|turbulence'),
      baseFrequency: isPair,
      numOctaves: like(String.raw`\d`),
      seed: isNumber,
      stitchTiles: like('stitch|noStitch'),
    },
  }),
)

export const shape = /^(path|rect|circle|ellipse|line|polygon|polyline)$/

/** Elements that are drawn only where something refers to them. */
export const resource = /^(linearGradient|radialGradient|pattern|clipPath|mask|marker|filter|symbol)$/
