import type { GameObject } from '../toolkit/object-types.ts'
import type { Art, Point } from '../types.ts'

/** Tile numbers by row and then by column, as `setTile` leaves them. Start it as `{}`, in `state`. */
export type TileChanges = Record<number, Record<number, number>>

/** A cell holds a tile's number, and from this bit up its flips: 1 across, 2 down and 4 about the diagonal. */
export const flipShift = 20

/** In a packed map, the code of the character that stands for the first value, or for a run of one. */
export const firstCode = 35

/** One plane of cells. A layer in an editor may need several, as its tiles may be stacked or set off. */
export interface Grid {
  $rows: readonly (readonly (number | string)[])[]
  /** The art of each tile number. A tile that has none is not drawn. */
  $frames: readonly (Art | undefined)[]
  $cellWidth: number
  $cellHeight: number
  $left: number
  $top: number
  $opacity: number
  /** It is only seen: nothing meets it or finds a tile in it. */
  $scenery?: boolean
  /** The tile that shows in place of an animated one, at a time in milliseconds. */
  $animate?: (tile: number, time: number) => number
  $changes?: TileChanges
  /** Another grid shows the tiles in `$changes`, and this one is empty there. */
  $yields?: boolean
}

/** A level, or one of its layers. It is a box too, so it can bound an object or a camera. */
export interface TileMap {
  /** Its centre. */
  x: number
  y: number
  width: number
  height: number
  tileWidth: number
  tileHeight: number
  /** From the bottom up. */
  $grids: readonly Grid[]
  /** How far any tile's art reaches outside its cell or the map. */
  $overhang: number
}

/** Which tiles stop things, by their numbers. */
export interface TileRules {
  /** Every tile, if this is left out. */
  solid?: readonly number[]
  /** These stop only what comes down on them from above. */
  oneWay?: readonly number[]
}

/** An object in Tiled, or an entity in LDtk, as a box about its centre. Its own type has its `properties`. */
export interface MapObject {
  id: number
  name: string
  /** Its class in Tiled. */
  type: string
  x: number
  y: number
  width: number
  height: number
  rotation?: number
  /** The tile that it shows. */
  tile?: number
  flipX?: boolean
  flipY?: boolean
  ellipse?: boolean
  /** Of a polygon or a line, in the map's coordinates. */
  points?: Point[]
  text?: string
}

export interface Solid extends GameObject {
  /** It stops only what comes down on it from above. */
  oneWay?: boolean
}

export type Solids = TileMap | readonly (Solid | TileMap)[]

export type Box = [left: number, top: number, right: number, bottom: number]
