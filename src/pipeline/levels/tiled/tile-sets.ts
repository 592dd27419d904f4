import type { Follow } from '../links.ts'
import { type Animations, countIn, limits, numberIn, refuse, sortedRecord, type TileSet } from '../model.ts'
import { isVector, pictureSize } from '../pictures.ts'
import { documentOf } from './document.ts'
import type { TiledSet, TiledTile } from './format.ts'
import { propertiesOf } from './properties.ts'

/** One of a map's tile sets. A collection of images has a part for each. */
export interface LoadedSet {
  path: string
  first: number
  json: TiledSet
  parts: TileSet[]
  tiles: TiledTile[]
  offset: [x: number, y: number]
}

/** A picture as a tile set of one tile. */
export function wholePicture(
  follow: Follow,
  from: string,
  what: string,
  { image, transparentcolor }: Pick<TiledSet, 'image' | 'transparentcolor'>,
  smooth: boolean,
): TileSet {
  if (image === '')
    refuse(
      from,
      `${what} is embedded in the file, which is not supported.\nSave it beside it.`.replace(/^t/, 'T'),
    )
  const file = follow(from, image, what)
  const clear = isVector(file.path) ? undefined : transparentcolor?.slice(-6).toLowerCase()
  const { width, height } = pictureSize(file)
  return {
    first: 0,
    count: 1,
    picture: file.path,
    clear,
    smooth,
    width,
    height,
    columns: 1,
    left: 0,
    top: 0,
    spacing: 0,
  }
}

export function loadSet(mapPath: string, given: TiledSet, follow: Follow, smooth: boolean): LoadedSet {
  const first = countIn(mapPath, "a tile set's first tile", given.firstgid) - 1
  const file = given.source === undefined ? undefined : follow(mapPath, given.source, 'its tile set')
  const json = file ? documentOf<TiledSet>(file, 'tileset') : given
  const path = file?.path ?? mapPath
  const what = `the picture of the tile set "${json.name ?? ''}"`
  const { tiles: listed = [], tileoffset: { x = 0, y = 0 } = {} } = json
  const tiles = Array.isArray(listed)
    ? listed
    : Object.entries(listed).map(([id, tile]) => ({ ...tile, id: +id }))
  for (const { id } of tiles) countIn(path, "a tile's id", id, 0)
  const parts: TileSet[] = []
  if (json.image === undefined) {
    for (const tile of tiles.filter(({ image }) => image !== undefined)) {
      const whole = wholePicture(follow, path, what, tile, smooth)
      const { x: left = 0, y: top = 0, width = whole.width, height = whole.height } = tile
      for (const side of [left, top, width - 1, height - 1]) numberIn(path, "a tile's box", side, 0)
      parts.push({ ...whole, first: first + tile.id, left, top, width, height })
    }
  } else {
    const whole = wholePicture(follow, path, what, json, smooth)
    const width = countIn(path, "a tile set's tile width", json.tilewidth)
    const height = countIn(path, "a tile set's tile height", json.tileheight)
    const margin = countIn(path, "a tile set's margin", json.margin ?? 0, 0)
    const spacing = countIn(path, "a tile set's spacing", json.spacing ?? 0, 0)
    const fits = (room: number, size: number): number =>
      Math.max(Math.floor((room - margin + spacing) / (size + spacing)), 0)
    const columns = fits(whole.width, width)
    const count = columns * fits(whole.height, height)
    parts.push({ ...whole, first, count, width, height, columns, left: margin, top: margin, spacing })
  }
  if (parts.some((part) => part.first + part.count > limits.tileNumber))
    refuse(mapPath, `Its tile sets are past the limit of ${limits.tileNumber.toLocaleString('en-US')} tiles.`)
  return {
    path,
    first,
    json,
    parts,
    tiles,
    offset: [numberIn(path, 'an offset', x), numberIn(path, 'an offset', y)],
  }
}

export function animationsIn(sets: LoadedSet[]): Animations {
  return Object.fromEntries(
    sets.flatMap(({ path, first, tiles }) =>
      tiles
        .filter(({ animation }) => animation?.length)
        .map(({ id, animation }) => [
          first + id,
          animation!.map(({ tileid, duration }) => [
            first + countIn(path, "an animation's tile", tileid, 0),
            numberIn(path, "an animation's duration", duration, 0),
          ]),
        ]),
    ),
  )
}

/** The tiles of each class and of each property that is true, and the properties of each tile. */
export function tileFields(sets: LoadedSet[]): Record<string, unknown> {
  const kinds = new Map<string, number[]>()
  const tileProperties: Record<number, unknown> = {}
  for (const { first, tiles } of sets) {
    for (const tile of tiles.toSorted((one, other) => one.id - other.id)) {
      const properties = propertiesOf(tile.properties)
      const names = Object.keys(properties)
      if (names.length) tileProperties[first + tile.id] = properties
      for (const kind of new Set([
        tile.type || tile.class,
        ...names.filter((name) => properties[name] === true),
      ]))
        if (kind) kinds.set(kind, [...(kinds.get(kind) ?? []), first + tile.id])
    }
  }
  return { tiles: sortedRecord([...kinds]), tileProperties }
}
