import { type DefaultTreeAdapterTypes, parseFragment } from 'parse5'
import { type Tag, tag } from '../../art/index.ts'
import type { Viewport } from '../../engine/src/inside.ts'
import type { Machine } from '../sandbox/machine.ts'

function tagOf({ tagName, attrs, childNodes }: DefaultTreeAdapterTypes.Element): Tag {
  const children = childNodes.flatMap((child): Tag['children'] => {
    if ('tagName' in child) return [tagOf(child)]
    // XML has no way to write these at all.
    // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is being removed.
    return 'value' in child ? [child.value.replace(/[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g, '')] : []
  })
  // The parser has not heard of this one, which browsers have, and leaves it in lower case.
  return tag(
    tagName.replace('fedropshadow', 'feDropShadow'),
    Object.fromEntries(attrs.map(({ name, value }) => [name, value])),
    children,
  )
}

/** An `<svg>` element, from markup for an HTML parser. */
export function parseSvg(markup: string): Tag {
  return tagOf(parseFragment(markup).childNodes[0] as DefaultTreeAdapterTypes.Element)
}

/** The markup that the engine would put on the page for some viewports, as a picture of the window's size. */
export function sceneDocument({ engine, size }: Machine, viewports: Viewport[]): Tag {
  const { scene } = engine
  const own = scene.$viewports
  scene.$viewports = viewports
  const markup = engine.compile()
  scene.$viewports = own
  const { children } = parseSvg(markup)
  const [width, height] = [`${size.width}`, `${size.height}`]
  return tag('svg', { width, height, viewBox: `0 0 ${width} ${height}` }, children)
}
