import { decode } from '@cwasm/webp'
import { allTags, type Tag } from '../../art/index.ts'
import { readColor, writeColor } from '../sight/color.ts'
import { encodePng } from './encode.ts'

/** The renderer knows one face for each generic family, which many systems lack. */
const likelyFaces: Record<string, string> = {
  'sans-serif': 'Arial, Helvetica, Liberation Sans, DejaVu Sans, Noto Sans, Roboto, FreeSans',
  serif: 'Times New Roman, Times, Liberation Serif, DejaVu Serif, Noto Serif, FreeSerif',
  monospace: 'Consolas, Menlo, DejaVu Sans Mono, Liberation Mono, Courier New, Noto Sans Mono, FreeMono',
}

function withFallbacks(families: string): string {
  const named = families.split(',').map((family) => family.trim().replace(/^['"]|['"]$/g, ''))
  return [...named, 'sans-serif']
    .map((family) => likelyFaces[family.replace(/^ui-/, '')] ?? family)
    .join(', ')
}

function webpAsPng(base64: string): string {
  const { width, height, data } = decode(Buffer.from(base64, 'base64'))
  return encodePng(width, height, data).toString('base64')
}

/** Rewrites what a browser draws and resvg does not: the `font` shorthand, `pixelated`, WebP and newer colours. */
export function adaptForResvg(root: Tag): void {
  for (const { attributes } of allTags(root)) {
    const font = /^font:(\S+) (\S+)px (.*);white-space:pre$/s.exec(attributes.style ?? '')
    if (font) {
      delete attributes.style
      Object.assign(attributes, {
        'font-weight': `${Math.min(Math.max(Math.round(+font[1] / 100), 1), 9) * 100}`,
        'font-size': font[2],
        'font-family': withFallbacks(font[3]),
        'xml:space': 'preserve',
      })
    }
    if (attributes.style === 'image-rendering:pixelated') attributes.style = 'image-rendering:optimizeSpeed'
    if (attributes.style)
      attributes.style = attributes.style
        .replace(/^mix-blend-mode:[\w-]+$/, '')
        .replace('plus-lighter', 'screen')
    for (const name of ['stroke', 'stop-color', 'flood-color']) {
      const color = attributes[name] && readColor(attributes[name])
      if (color) attributes[name] = writeColor(color)
    }
    const webp = /^data:image\/webp;base64,(.*)/.exec(attributes.href ?? '')
    if (webp) attributes.href = `data:image/png;base64,${webpAsPng(webp[1])}`
  }
}
