import { sizeOf } from './canvas.ts'
import { short } from './numbers.ts'
import { readRaster } from './raster/read.ts'
import { isAbsolute, linkedPath, replaceLinks } from './read/links.ts'
import { parseSvg } from './read/parse.ts'
import { checkLength, isSvg, readSvg } from './read/read.ts'
import { tag } from './tree.ts'
import type { ArtSource, Drawing } from './types.ts'
import { svgDataUri, writeHtml } from './write.ts'

export function linksOf(path: string, bytes: Uint8Array): string[] {
  if (!isSvg(path)) return []
  const paths = new Set<string>()
  try {
    replaceLinks(parseSvg(path, bytes), ({ address }) => {
      if (!isAbsolute(address)) paths.add(linkedPath(path, address))
      return address
    })
  } catch {}
  return [...paths]
}

export function prepareArt(source: ArtSource): Drawing {
  checkLength(source.path, source.bytes)
  const draw = (width: number, height: number, href: string): Drawing => {
    const box = { x: short(-width / 2), y: short(-height / 2), width: short(width), height: short(height) }
    return { width, height, markup: writeHtml([tag('image', { ...box, href })]) }
  }
  if (!isSvg(source.path)) {
    const { width, height, type, bytes } = readRaster(source.path, source.bytes)
    return draw(width, height, `data:${type};base64,${bytes.toString('base64')}`)
  }
  const root = readSvg(source)
  const { width, height } = sizeOf(source.path, root)
  Object.assign(root.attributes, { width: short(width), height: short(height) })
  return draw(width, height, svgDataUri(root))
}
