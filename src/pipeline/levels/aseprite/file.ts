// Follows docs/ase-file-specs.md in Aseprite's repository.
import { inflateSync } from 'node:zlib'
import { memoise } from '../../memoise.ts'
import { bytesOf, type SourceFile } from '../../project/files.ts'
import { limits, refuse } from '../model.ts'

export interface AseLayer {
  name: string
  shows: boolean
  background: boolean
  isGroup: boolean
  /** How many groups it is in. */
  level: number
  blend: number
  opacity: number
  tileSet?: number
}

export interface Cel {
  layer: number
  x: number
  y: number
  opacity: number
  zIndex: number
  /** In pixels, or in tiles where it has `masks`. */
  width: number
  height: number
  bytes(): Buffer
  /** The bits of a tile that hold its number, and its flips across, down and about the diagonal. */
  masks?: number[]
}

export interface Tag {
  name: string
  from: number
  to: number
  /** Forward, reverse, ping-pong, or ping-pong from the end. */
  direction: number
  /** 0 is for ever. */
  repeats: number
}

export interface Aseprite {
  width: number
  height: number
  bytesPerPixel: number
  clearIndex: number
  /** Groups have an opacity and a blend mode of their own. */
  composesGroups: boolean
  layers: AseLayer[]
  frames: { milliseconds: number; cels: Cel[]; palette: number[][] }[]
  tags: Tag[]
  tileSets: Map<number, { width: number; height: number; bytes?: () => Buffer }>
}

function parse(path: string, file: Buffer): Aseprite {
  const damaged = (cause: string): never => refuse(path, `is damaged: ${cause}.\nSave it again in Aseprite.`)
  if (file.toString('latin1', 0, 4) === 'ASEF')
    refuse(path, 'is an Adobe swatch file, not an Aseprite sprite.')
  if (file.length < 6 || file.readUInt16LE(4) !== 0xa5e0) refuse(path, 'is not an Aseprite file.')
  const [frameCount, width, height, depth, flags] = [6, 8, 10, 12, 14].map((at) => file.readUInt16LE(at))
  if (![8, 16, 32].includes(depth)) damaged(`it has ${depth} bits a pixel`)
  if (!frameCount || !width || !height) damaged('it has no size or no frames')
  if (frameCount * width * height > limits.pixels || Math.max(width, height) > 8192) {
    refuse(
      path,
      `Its ${frameCount} frames of ${width}×${height} are past the limit of 4096×4096 pixels in all, and 8192 a side.`,
    )
  }
  const bytesPerPixel = depth / 8
  const sprite: Aseprite = {
    width,
    height,
    bytesPerPixel,
    clearIndex: file[28],
    composesGroups: !!(flags & 2),
    layers: [],
    frames: [],
    tags: [],
    tileSets: new Map(),
  }
  /** Nothing is unpacked until it is drawn. */
  const unpacker = (data: Buffer, length: number, isRaw = false): (() => Buffer) => {
    let bytes: Buffer | undefined
    return () => {
      if (length > limits.pixels * 4) refuse(path, 'One of its cels is past the limit of 4096×4096 pixels.')
      try {
        bytes ??= isRaw ? data : inflateSync(data, { maxOutputLength: length + 1 })
      } catch {
        damaged('some of its pixels cannot be unpacked')
      }
      return bytes!.length < length ? damaged('some of its pixels are missing') : bytes!
    }
  }
  let palette: number[][] = []
  let hasNewPalette = false

  function readChunk(type: number, data: Buffer, cels: Cel[]): void {
    const word = (at: number): number => data.readUInt16LE(at)
    const text = (at: number): string => data.toString('utf8', at + 2, at + 2 + word(at))
    if (type === 0x2004) {
      sprite.layers.push({
        name: text(16),
        // A reference layer is one to trace over, and is never exported.
        shows: (word(0) & 65) === 1,
        background: !!(word(0) & 8),
        isGroup: word(2) === 1,
        level: word(4),
        blend: word(10),
        opacity: flags & 1 ? data[12] / 255 : 1,
        tileSet: word(2) === 2 ? data.readUInt32LE(18 + word(16)) : undefined,
      })
    } else if (type === 0x2005) {
      const [layer, kind, zIndex] = [word(0), word(7), data.readInt16LE(9)]
      const place = { layer, x: data.readInt16LE(2), y: data.readInt16LE(4), opacity: data[6] / 255, zIndex }
      if (kind === 1) {
        const linked = sprite.frames[word(16)]?.cels.find((cel) => cel.layer === layer)
        cels.push({ ...(linked ?? damaged('a cel is linked to one that is missing')), ...place })
        return
      }
      if (kind > 3 || (kind === 3 && word(20) !== 32))
        refuse(path, 'has a kind of cel that is not supported.')
      const size = { width: word(16), height: word(18) }
      const length = size.width * size.height * (kind === 3 ? 4 : bytesPerPixel)
      cels.push({
        ...place,
        ...size,
        bytes: unpacker(data.subarray(kind === 3 ? 48 : 20), length, !kind),
        masks: kind === 3 ? [22, 26, 30, 34].map((at) => data.readUInt32LE(at)) : undefined,
      })
    } else if (type === 0x2018) {
      for (let left = word(0), at = 10; left--; at += 19 + word(at + 17)) {
        const tag = { from: word(at), to: word(at + 2), direction: data[at + 4], repeats: word(at + 5) }
        sprite.tags.push({ name: text(at + 17), ...tag })
      }
    } else if (type === 0x2019) {
      hasNewPalette = true
      palette = [...palette]
      for (let index = data.readUInt32LE(4), at = 20; index <= data.readUInt32LE(8); index++) {
        palette[index] = [...data.subarray(at + 2, at + 6)]
        at += word(at) & 1 ? 8 + word(at + 6) : 6
      }
    } else if ((type === 4 || type === 0x11) && !hasNewPalette) {
      palette = [...palette]
      for (let packets = word(0), at = 2, index = 0; packets--; ) {
        index += data[at++]
        for (let left = data[at++] || 256; left--; at += 3) {
          const color = [...data.subarray(at, at + 3)]
          palette[index++] = [...color.map((part) => (type === 4 ? part : (part << 2) | (part >> 4))), 255]
        }
      }
    } else if (type === 0x2023) {
      const [setFlags, count, size] = [word(4), data.readUInt32LE(8), { width: word(12), height: word(14) }]
      const start = 38 + word(32) + (setFlags & 1 ? 8 : 0)
      const length = size.width * size.height * count * bytesPerPixel
      const bytes = setFlags & 2 ? unpacker(data.subarray(start), length) : undefined
      sprite.tileSets.set(data.readUInt32LE(0), { ...size, bytes })
    }
  }

  for (let start = 128; sprite.frames.length < frameCount; start += file.readUInt32LE(start)) {
    const end = start + file.readUInt32LE(start)
    if (end > file.length) damaged('it ends too soon, as if half written')
    if (end < start + 16 || file.readUInt16LE(start + 4) !== 0xf1fa)
      damaged(`frame ${sprite.frames.length + 1} cannot be found`)
    const cels: Cel[] = []
    let chunks = file.readUInt32LE(start + 12) || file.readUInt16LE(start + 6)
    for (let at = start + 16; chunks--; at += file.readUInt32LE(at)) {
      const length = file.readUInt32LE(at)
      if (length < 6 || at + length > end)
        damaged(`frame ${sprite.frames.length + 1} has a part of the wrong length`)
      readChunk(file.readUInt16LE(at + 4), file.subarray(at + 6, at + length), cels)
    }
    sprite.frames.push({
      milliseconds: file.readUInt16LE(start + 8) || file.readUInt16LE(18) || 100,
      cels,
      palette,
    })
  }
  return sprite
}

export const asepriteOf = memoise((file: SourceFile): Aseprite => {
  try {
    return parse(file.path, bytesOf(file))
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    return refuse(file.path, 'is damaged: it ends too soon, as if half written.\nSave it again in Aseprite.')
  }
})
