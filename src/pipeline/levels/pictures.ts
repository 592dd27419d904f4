import { createRequire } from 'node:module'
import { linksOf, prepareArt } from '../../art/index.ts'
import { memoise } from '../memoise.ts'
import { bytesOf, type SourceFile } from '../project/files.ts'
import { framesOf } from './aseprite/compose.ts'
import { asepriteOf } from './aseprite/file.ts'
import { limits, refuse, type TileSet } from './model.ts'
import type { Pixels } from './pixels.ts'

export const isAseprite = (path: string): boolean => /\.ase(prite)?$/i.test(path)
export const isVector = (path: string): boolean => /\.svg$/i.test(path)

/** The decoders are loaded only by a game that needs one. */
const load = createRequire(import.meta.url)

/** The size of a tile set's picture, which is checked as any art is. */
export const pictureSize = memoise((file: SourceFile): { width: number; height: number } => {
  const { path } = file
  if (isAseprite(path)) return asepriteOf(file)
  if (!/\.(png|webp|svg)$/i.test(path))
    refuse(path, "is a map's picture, and is not PNG, WebP, SVG or Aseprite.\nSave it as one of those.")
  if (linksOf(path, bytesOf(file)).length)
    refuse(path, "is a map's picture, and links to other files, which is not supported.\nEmbed them in it.")
  const { width, height } = prepareArt({ path, bytes: bytesOf(file), linked: {} })
  if (width * height > limits.pixels)
    refuse(path, `At ${width}×${height}, it is past the limit of 4096×4096 pixels for a map's picture.`)
  return { width, height }
})

const decoded = memoise((file: SourceFile): Pixels => {
  if (isAseprite(file.path)) return framesOf(file)[0]
  const bytes = bytesOf(file)
  try {
    return bytes[0] === 0x89 ? load('pngjs').PNG.sync.read(bytes) : load('@cwasm/webp').decode(bytes)
  } catch {
    return refuse(file.path, 'This picture is damaged or half written.\nSave or export it again.')
  }
})

/** A picture that is not a vector, with a tile set's clear colour taken out and its tint put in. */
export function pixelsOf(file: SourceFile, { clear, tint }: Pick<TileSet, 'clear' | 'tint'>): Pixels {
  const { width, height, data: original } = decoded(file)
  const data = Uint8Array.from(original)
  const [key, factors] = [clear, tint].map((color) => (color ? Buffer.from(color, 'hex') : undefined))
  for (let at = 0; (key || factors) && at < data.length; at += 4) {
    if (key?.every((part, index) => part === data[at + index])) data[at + 3] = 0
    for (let part = 0; factors && part < 4; part++)
      data[at + part] = Math.round((data[at + part] * factors[part]) / 255)
  }
  return { width, height, data }
}
