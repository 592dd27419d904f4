// What every level editor's file is read into.

import type { MapObject as PlainObject } from '../../engine/src/inside.ts'
import { BuildError } from '../../problem.ts'
import { count } from '../terminal/count.ts'

/** Far above what fits a zip, and low enough that a file past one is refused at once. docs/worlds.md lists them. */
export const limits = {
  layerCells: 2 ** 22,
  fileCells: 2 ** 24,
  tileNumber: 2 ** 16,
  /** Of a picture, or of all of an Aseprite file's frames. */
  pixels: 2 ** 24,
  depth: 64,
}

export function refuse(file: string, message: string, line?: number): never {
  throw new BuildError({ file, line, message })
}

/** Tiles of one size, cut from one picture. */
export interface TileSet {
  /** The number that its first tile has in the map. */
  first: number
  count: number
  picture: string
  /** A colour that stands for no colour, as six hex digits. */
  clear?: string
  /** A colour that it is multiplied by, as eight hex digits with alpha last. */
  tint?: string
  smooth: boolean
  width: number
  height: number
  columns: number
  left: number
  top: number
  spacing: number
}

export type Animations = Record<number, [tile: number, milliseconds: number][]>

/** The engine's `Grid`. */
export interface GridData {
  /** By rows. */
  cells: Int32Array
  columns: number
  cellWidth: number
  cellHeight: number
  left: number
  top: number
  opacity: number
  scenery: boolean
  sets: TileSet[]
  animations: Animations
}

export interface MapShape {
  left: number
  top: number
  width: number
  height: number
  tileWidth: number
  tileHeight: number
}

/** A `TileMap`, whose further fields are JSON, other maps and these classes. */
export class MapValue {
  readonly shape: MapShape
  readonly grids: GridData[]
  readonly fields: Record<string, unknown>
  constructor(shape: MapShape, grids: GridData[], fields: Record<string, unknown>) {
    this.shape = shape
    this.grids = grids
    this.fields = fields
  }
}

/** The art of each tile, by its number. */
export class TileArt {
  readonly sets: TileSet[]
  constructor(sets: TileSet[]) {
    this.sets = sets
  }
}

/** Maps in order, each of which can be had by its name too. */
export class LevelList {
  readonly levels: [name: string, map: MapValue][]
  constructor(levels: [string, MapValue][]) {
    this.levels = levels
  }
}

export type MapObject = PlainObject & { properties: Record<string, unknown> }

export interface Layer {
  name: string
  visible: boolean
  grids: GridData[]
  objects: MapObject[]
  /** A group's layers, from the bottom up. */
  layers?: Layer[]
  fields: Record<string, unknown>
}

export interface Level {
  value: MapValue | LevelList
  /** What the game will not show as the editor does. */
  warnings: string[]
}

const gridsOf = (layer: Pick<Layer, 'grids' | 'layers'>): GridData[] => [
  ...layer.grids,
  // A grid with no art is never seen, so hiding it in the editor is no reason to leave it out.
  ...(layer.layers ?? []).flatMap((each) =>
    each.visible ? gridsOf(each) : each.grids.filter(isUnseen(each)),
  ),
]

const isUnseen =
  ({ fields }: Layer) =>
  ({ sets }: GridData): boolean =>
    !sets.length && 'tiles' in fields

const objectsOf = (layer: Pick<Layer, 'objects' | 'layers'>): MapObject[] => [
  ...layer.objects,
  ...(layer.layers ?? []).flatMap(objectsOf),
]

/** A map or a layer as the game sees it. Layers that share a name are one. */
export function mapValue(shape: MapShape, layer: Omit<Layer, 'name' | 'visible'>): MapValue {
  const named = new Map<string, Layer>()
  for (const each of layer.layers ?? []) {
    const twin = named.get(each.name)
    named.set(
      each.name,
      twin
        ? {
            ...twin,
            grids: [...twin.grids, ...each.grids],
            objects: [...twin.objects, ...each.objects],
            layers: (twin.layers ?? each.layers) && [...(twin.layers ?? []), ...(each.layers ?? [])],
          }
        : each,
    )
  }
  const layers = [...named].map(([name, each]) => {
    // An LDtk layer has cells of its own size.
    const { cellWidth: tileWidth = shape.tileWidth, cellHeight: tileHeight = shape.tileHeight } =
      each.grids.find(({ scenery }) => !scenery) ?? {}
    return [name, mapValue({ ...shape, tileWidth, tileHeight }, each)]
  })
  return new MapValue(shape, gridsOf(layer), {
    ...(layer.layers && { layers: Object.fromEntries(layers) }),
    objects: objectsOf(layer),
    ...layer.fields,
  })
}

/** Gives empty cells for one file's layers, and refuses it before it has too many. */
export function cellMaker(file: string): (layer: string, columns: number, rows: number) => Int32Array {
  let total = 0
  return (layer, columns, rows) => {
    if (columns * rows > limits.layerCells) {
      refuse(
        file,
        `The layer "${layer}" is ${columns}×${rows}, past the limit of ${count(limits.layerCells)} cells.\nMake it smaller.`,
      )
    }
    total += columns * rows
    if (total > limits.fileCells)
      refuse(file, `Its layers are past the limit of ${count(limits.fileCells)} cells in all.\nSplit it.`)
    return new Int32Array(columns * rows).fill(-1)
  }
}

/** A number that a file must have. */
export function numberIn(file: string, what: string, value: unknown, least = -Infinity): number {
  if (typeof value === 'number' && Number.isFinite(value) && value >= least) return value
  return refuse(
    file,
    `is damaged: ${what} is ${JSON.stringify(value) ?? 'missing'}.\nSave it again in its editor.`,
  )
}

export function countIn(file: string, what: string, value: unknown, least = 1): number {
  return numberIn(file, what, Number.isInteger(value) || value === undefined ? value : `${value}`, least)
}

/** Without the dust that an editor's dragging leaves. */
export const tidy = (value: number): number => +value.toFixed(3) + 0

/** A record whose order does not depend on the order in the file. */
export function sortedRecord<Value>(entries: [string, Value][]): Record<string, Value> {
  return Object.fromEntries(entries.sort(([one], [other]) => (one < other ? -1 : +(one > other))))
}
