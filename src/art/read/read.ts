import { BuildError } from '../../problem.ts'
import { limits } from '../limits.ts'
import { readRaster } from '../raster/read.ts'
import { childTags, type Tag, tagsById } from '../tree.ts'
import type { ArtSource } from '../types.ts'
import { writeXml } from '../write.ts'
import { isAbsolute, type Link, linkedPath, replaceLinks } from './links.ts'
import { parseSvg } from './parse.ts'
import { sanitise } from './sanitise.ts'
import { dropUnusedLinks } from './unused.ts'

/** Other linked formats, by the hexadecimal of their first bytes. */
const mediaTypes: [RegExp, string][] = [
  [/^ffd8ff/, 'image/jpeg'],
  [/^47494638/, 'image/gif'],
  [/^424d/, 'image/bmp'],
  [/^.{8}6674797061766966/, 'image/avif'],
  [/^774f4646/, 'font/woff'],
  [/^774f4632/, 'font/woff2'],
  [/^00010000/, 'font/ttf'],
  [/^4f54544f/, 'font/otf'],
]

export function isSvg(path: string): boolean {
  return /\.svg$/i.test(path)
}

export function checkLength(file: string, { length }: Uint8Array): void {
  if (!length) throw new BuildError({ file, message: 'This file is empty.\nSave it again, or delete it.' })
  if (length <= limits.bytes) return
  const message = `This file is too large: ${length} bytes, past the limit of ${limits.bytes / 1e6} MB.\nSimplify it.`
  throw new BuildError({ file, message })
}

/** An SVG file, checked, and with nothing in it that runs. Its links are as they were written. */
export function readUnlinkedSvg(file: string, bytes: Uint8Array): Tag {
  checkLength(file, bytes)
  const root = parseSvg(file, bytes)
  sanitise(root)
  checkCopies(file, root)
  return root
}

/** The same, with what it links to embedded. */
export function readSvg(source: ArtSource): Tag {
  const { path: file, bytes } = source
  const root = readUnlinkedSvg(file, bytes)
  dropUnusedLinks(root)
  let length = bytes.length
  replaceLinks(root, (link) => {
    const uri = embed(source, link)
    length += uri.length
    if (length <= limits.bytes) return uri
    const message = `With what it links to, it is past the limit of ${limits.bytes / 1e6} MB.\nUse smaller pictures.`
    throw new BuildError({ file, line: link.from.line, message })
  })
  return root
}

function embed({ path: file, linked }: ArtSource, { address, from, embeddable }: Link): string {
  const fail = (cause: string, cure: string): never => {
    const message = `<${from.name}> links to "${address}", which ${cause}.\n${cure}`
    throw new BuildError({ file, line: from.line, message })
  }
  if (isAbsolute(address)) {
    const cure = 'Embed it, or put it beside the SVG and link to it by name.'
    fail(
      'is outside the game, and a zip may load nothing from outside',
      embeddable ? cure : 'Copy it into the SVG.',
    )
  }
  if (!embeddable) fail('is another file, and only pictures and fonts can be linked', 'Copy it into the SVG.')
  const path = linkedPath(file, address)
  if (path === file) fail('is the file itself', 'Remove the link.')
  if (!Object.hasOwn(linked, path)) fail('is missing', 'Embed the picture, or put it beside the SVG.')

  const bytes = linked[path]
  checkLength(path, bytes)
  const uri = (type: string, data: Uint8Array): string =>
    `data:${type};base64,${Buffer.from(data).toString('base64')}`
  if (isSvg(path)) return uri('image/svg+xml', Buffer.from(writeXml(readLinkedSvg(path, bytes))))
  const start = Buffer.from(bytes.subarray(0, 12)).toString('hex')
  const type = mediaTypes.find(([pattern]) => pattern.test(start))?.[1]
  if (type) return uri(type, bytes)
  if (!/^(89504e47|52494646)/.test(start)) {
    fail('is not a picture or a font that browsers read', 'Save it as PNG, WebP, JPEG or WOFF2.')
  }
  const raster = readRaster(path, bytes)
  return uri(raster.type, raster.bytes)
}

function readLinkedSvg(file: string, bytes: Uint8Array): Tag {
  const root = readUnlinkedSvg(file, bytes)
  dropUnusedLinks(root)
  replaceLinks(root, ({ address, from }) => {
    const message = `<${from.name}> links to "${address}", but an SVG that another links to must stand alone.\nEmbed it.`
    throw new BuildError({ file, line: from.line, message })
  })
  return root
}

/** A few lines of `<use>` can make more copies than a browser can hold. */
function checkCopies(file: string, root: Tag): void {
  const byId = tagsById(root)
  const counts = new Map<Tag, number>()
  const count = (tag: Tag, depth: number): number => {
    if (counts.has(tag)) return counts.get(tag)!
    // A browser draws nothing for a loop.
    counts.set(tag, 0)
    const copied = tag.name === 'use' && byId.get(tag.attributes.href?.slice(1))
    const parts = copied ? [copied] : childTags(tag)
    const total =
      depth > limits.depth ? Infinity : parts.reduce((sum, part) => sum + count(part, depth + 1), 1)
    counts.set(tag, total)
    return total
  }
  if (count(root, 1) <= limits.elements) return
  const message = `Its <use> elements make copies past the limit of ${limits.elements} elements or ${limits.depth} levels.\nUse fewer copies of copies.`
  throw new BuildError({ file, message })
}
