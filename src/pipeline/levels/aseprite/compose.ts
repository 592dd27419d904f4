import { memoise } from '../../memoise.ts'
import type { SourceFile } from '../../project/files.ts'
import { refuse } from '../model.ts'
import { blankPixels, type Pixels } from '../pixels.ts'
import { blendInto, modes } from './blend.ts'
import { type AseLayer, type Aseprite, asepriteOf, type Cel } from './file.ts'

type Frame = Aseprite['frames'][number]

const nothing = [0, 0, 0, 0]

/** A cel's size in pixels, and the colour at each. */
function celPicture(
  path: string,
  sprite: Aseprite,
  { palette }: Frame,
  cel: Cel,
): { width: number; height: number; at(x: number, y: number): ArrayLike<number> } {
  const layer = sprite.layers[cel.layer]
  const colorIn = (bytes: Buffer, index: number): ArrayLike<number> => {
    const at = index * sprite.bytesPerPixel
    if (at >= bytes.length) return nothing
    if (sprite.bytesPerPixel === 4) return bytes.subarray(at, at + 4)
    if (sprite.bytesPerPixel === 2) return [bytes[at], bytes[at], bytes[at], bytes[at + 1]]
    return bytes[at] === sprite.clearIndex && !layer.background ? nothing : (palette[bytes[at]] ?? nothing)
  }
  const own = cel.bytes()
  if (!cel.masks) return { ...cel, at: (x, y) => colorIn(own, y * cel.width + x) }
  const set = sprite.tileSets.get(layer.tileSet ?? -1)
  if (!set?.bytes)
    refuse(path, `The layer "${layer.name}" has its tiles in another file, which is not supported.`)
  const [{ width, height }, tiles, [number, across, down, diagonal]] = [set, set.bytes(), cel.masks]
  return {
    width: cel.width * width,
    height: cel.height * height,
    at(x, y) {
      const tile = own.readUInt32LE((Math.floor(y / height) * cel.width + Math.floor(x / width)) * 4)
      const column = tile & across ? width - 1 - (x % width) : x % width
      const row = tile & down ? height - 1 - (y % height) : y % height
      const within = tile & diagonal ? column * width + row : row * width + column
      return colorIn(tiles, (tile & number) * width * height + within)
    },
  }
}

function compose(path: string, sprite: Aseprite, frame: Frame): Pixels {
  const { width, height, layers, composesGroups } = sprite
  const parentOf = layers.map(({ level }, index) =>
    layers.findLastIndex((each, at) => at < index && each.level < level),
  )
  const shows = (index: number): boolean => index < 0 || (layers[index].shows && shows(parentOf[index]))
  const modeOf = ({ blend, name }: AseLayer): number =>
    modes[blend] ? blend : refuse(path, `The layer "${name}" has a blend mode that is not supported.`)

  function drawGroup(group: number): Pixels {
    const picture = blankPixels(width, height)
    const members = layers
      .map((layer, index) => ({ layer, index, cel: frame.cels.find((cel) => cel.layer === index) }))
      .filter(
        ({ layer, index }) => shows(index) && (composesGroups ? parentOf[index] === group : !layer.isGroup),
      )
      .map((each) => ({ ...each, zIndex: each.cel?.zIndex ?? 0 }))
      .sort((one, other) => one.index + one.zIndex - other.index - other.zIndex || one.zIndex - other.zIndex)
    for (const { layer, index, cel } of members) {
      if (layer.isGroup) {
        const { data } = drawGroup(index)
        for (let at = 0; at < data.length; at += 4)
          blendInto(picture.data, at, data.subarray(at, at + 4), layer.opacity, modeOf(layer))
      } else if (cel) {
        const [source, mode] = [celPicture(path, sprite, frame, cel), modeOf(layer)]
        for (let y = Math.max(cel.y, 0); y < Math.min(cel.y + source.height, height); y++) {
          for (let x = Math.max(cel.x, 0); x < Math.min(cel.x + source.width, width); x++) {
            const color = source.at(x - cel.x, y - cel.y)
            blendInto(picture.data, (y * width + x) * 4, color, layer.opacity * cel.opacity, mode)
          }
        }
      }
    }
    return picture
  }
  return drawGroup(-1)
}

/** Each frame of an Aseprite file, as its visible layers show it. */
export const framesOf = memoise((file: SourceFile): Pixels[] => {
  const sprite = asepriteOf(file)
  return sprite.frames.map((frame) => compose(file.path, sprite, frame))
})
