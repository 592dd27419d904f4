// The same svgo as one file, which loads several times sooner than its main entry.
import { optimize, type PluginConfig, type XastElement } from 'svgo/browser'
import { shape } from '../inline/grammar.ts'
import { numbersIn, rounded, short } from '../numbers.ts'
import { allTags, type Tag, tag } from '../tree.ts'
import { writeXml } from '../write.ts'

/** Changes that may shrink a picture and may spoil it, in the order in which they are tried. */
export const riskyPasses = ['relative', 'merge', 'mergeOverlapping', 'arcs'] as const
export type RiskyPass = (typeof riskyPasses)[number]

/** Saves a run of svgo where a pass has nothing to work on. */
export function couldHelp(pass: RiskyPass, content: Tag): boolean {
  const tags = allTags(content)
  const paths = tags.flatMap(({ attributes }) => attributes.d ?? [])
  if (pass === 'relative') return paths.some((data) => /.[A-Z]/.test(data))
  if (pass === 'arcs') return paths.some((data) => /c/i.test(data))
  // Merging takes time in the square of the number of paths.
  if (paths.length > 1000) return false
  const styles = tags.map(({ attributes }) => attributes.d && JSON.stringify({ ...attributes, d: 0 }))
  return styles.some((style, index) => style && style === styles[index - 1])
}

function pluginsFor(decimals: number, passes: readonly RiskyPass[]): PluginConfig[] {
  const transformPrecision = decimals + 5
  const force = passes.includes('mergeOverlapping')
  const merge: PluginConfig = { name: 'mergePaths', params: { force, floatPrecision: decimals } }
  return [
    // Circles stay circles: Chromium smooths them differently from arcs, which resvg cannot show.
    'convertShapeToPath',
    'convertEllipseToCircle',
    { name: 'convertColors', params: { shortname: false } },
    'moveGroupAttrsToElems',
    'collapseGroups',
    {
      name: 'convertPathData',
      params: {
        floatPrecision: decimals,
        transformPrecision,
        utilizeAbsolute: !passes.includes('relative'),
        ...(!passes.includes('arcs') && { makeArcs: { threshold: 0, tolerance: 0 } }),
      },
    },
    { name: 'convertTransform', params: { floatPrecision: decimals + 2, transformPrecision } },
    ...(force || passes.includes('merge') ? [merge] : []),
    'moveElemsAttrsToGroup',
    'sortAttrs',
  ]
}

function fromSvgo({ name, attributes, children }: XastElement): Tag {
  return tag(
    name,
    attributes,
    children.flatMap((child) => (child.type === 'element' ? [fromSvgo(child)] : [])),
  )
}

/** A picture's content after svgo, with its coordinates rounded. It may look different. */
export function rewrite(content: Tag, decimals: number, passes: readonly RiskyPass[]): Tag {
  let result = content
  const keep: PluginConfig = {
    name: 'keep',
    fn: (root) => {
      result = tag('g', {}, fromSvgo(root.children[0] as XastElement).children)
    },
  }
  optimize(writeXml(tag('svg', {}, [content])), { plugins: [...pluginsFor(decimals, passes), keep] })
  for (const each of allTags(result)) roundAttributes(each, decimals)
  return result
}

function roundAttributes({ name, attributes }: Tag, decimals: number): void {
  for (const [key, value] of Object.entries(attributes)) {
    const round = (change: (amount: number) => string): void => {
      attributes[key] = numbersIn(value).map(change).join()
    }
    if (key === 'id' || !/^[-.\d][-.\de, ]*$/.test(value)) continue
    if (/opacity$|^offset$/.test(key))
      round((amount) => short(rounded(amount, Math.abs(amount - rounded(amount, 2)) < 0.002 ? 2 : 3)))
    else if (key === 'stroke-width')
      round((width) => (width < 1 ? short(width, decimals + 2) : short(rounded(width, decimals + 1))))
    else if (key.startsWith('stroke-')) round((amount) => short(amount, decimals + 4))
    else if (name.endsWith('Gradient')) round((amount) => short(amount, decimals + 3))
    else if (shape.test(name) || name === 'use') round((amount) => short(rounded(amount, decimals)))
  }
}
