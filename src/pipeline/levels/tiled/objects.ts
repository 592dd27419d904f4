import type { Follow } from '../links.ts'
import { type MapObject, numberIn, tidy } from '../model.ts'
import { documentOf } from './document.ts'
import type { Template, TiledObject } from './format.ts'
import { propertiesOf } from './properties.ts'
import type { LoadedSet } from './tile-sets.ts'

/** The bits of a global tile id that are not flags. */
export const idBits = 0x0fffffff

/** What an object takes from its template, with the tile as this map numbers it. */
function templateOf(path: string, address: string, follow: Follow, sets: LoadedSet[]): TiledObject {
  const file = follow(path, address, "an object's template")
  const { object = {}, tileset } = documentOf<Template>(file, 'template')
  if (!object.gid || !tileset) return object
  const source = follow(file.path, tileset.source, 'its tile set').path
  const set = sets.find((each) => each.path === source)
  return { ...object, gid: set && object.gid - (tileset.firstgid ?? 1) + set.first + 1 }
}

/** An object as a box about its centre, in the map's coordinates. */
export function objectOf(
  path: string,
  own: TiledObject,
  [offsetX, offsetY]: number[],
  follow: Follow,
  sets: LoadedSet[],
): MapObject {
  const template = own.template ? templateOf(path, own.template, follow, sets) : {}
  const object = { ...template, ...own }
  const number = (value: unknown = 0): number =>
    numberIn(path, `a number of the object ${object.id ?? ''}`, value)
  const tile = object.gid ? (object.gid & idBits) - 1 : undefined
  const set = tile === undefined ? undefined : sets.findLast(({ first }) => first <= tile)
  const part = set?.parts.findLast(({ first }) => first <= tile!)
  const described = set?.tiles.find(({ id }) => id + set.first === tile)
  const outline = (object.polygon ?? object.polyline)?.map(({ x, y }) => [number(x), number(y)])
  const reach = (axis: number, pick: (a: number, b: number) => number): number =>
    outline!.reduce((most, point) => pick(most, point[axis]), outline![0][axis])
  let [left, top, width, height] = [
    0,
    0,
    number(object.width || part?.width),
    number(object.height || part?.height),
  ]
  if (outline?.length) {
    ;[left, top] = [reach(0, Math.min), reach(1, Math.min)]
    ;[width, height] = [reach(0, Math.max) - left, reach(1, Math.max) - top]
  } else if (set) {
    const alignment = (set.json.objectalignment ?? 'unspecified').replace('unspecified', 'bottomleft')
    left = set.offset[0] - width * (alignment.endsWith('left') ? 0 : alignment.endsWith('right') ? 1 : 0.5)
    top =
      set.offset[1] - height * (alignment.startsWith('top') ? 0 : alignment.startsWith('bottom') ? 1 : 0.5)
  }
  const rotation = number(object.rotation)
  const [cos, sin] = [Math.cos((rotation * Math.PI) / 180), Math.sin((rotation * Math.PI) / 180)]
  const placed = ([x, y]: number[]): { x: number; y: number } => ({
    x: tidy(number(object.x) + offsetX + x * cos - y * sin),
    y: tidy(number(object.y) + offsetY + x * sin + y * cos),
  })
  return {
    id: number(object.id),
    name: `${object.name ?? ''}`,
    type: `${object.type || object.class || described?.type || described?.class || ''}`,
    ...placed([left + width / 2, top + height / 2]),
    width: tidy(width),
    height: tidy(height),
    ...(rotation && { rotation: tidy(rotation) }),
    ...(tile !== undefined && { tile }),
    ...(object.gid && object.gid >>> 31 && { flipX: true }),
    ...(object.gid && object.gid & (1 << 30) && { flipY: true }),
    ...(object.ellipse && { ellipse: true }),
    ...(outline && { points: outline.map(placed) }),
    ...(object.text && { text: `${object.text.text ?? ''}` }),
    properties: propertiesOf(described?.properties, template.properties, own.properties),
  }
}
