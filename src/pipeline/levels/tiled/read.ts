// Follows "JSON Map Format", "TMX Map Format" and "Global Tile IDs" in Tiled's manual.
import { flipShift } from '../../../engine/src/facts.ts'
import type { SourceFile } from '../../project/files.ts'
import type { Follow } from '../links.ts'
import {
  cellMaker,
  countIn,
  type GridData,
  type Layer,
  type Level,
  type MapShape,
  mapValue,
  numberIn,
  refuse,
  TileArt,
  type TileSet,
  tidy,
} from '../model.ts'
import { isVector } from '../pictures.ts'
import { idsOf } from './cells.ts'
import { documentOf } from './document.ts'
import type { TiledLayer, TiledMap } from './format.ts'
import { idBits, objectOf } from './objects.ts'
import { cssColor, propertiesOf } from './properties.ts'
import { animationsIn, type LoadedSet, loadSet, tileFields, wholePicture } from './tile-sets.ts'

/** What a layer takes from the groups that it is in. */
interface Inherited {
  offset: number[]
  parallax: number[]
  opacity: number
  tint: number[]
}

const allLayers = (layers: TiledLayer[] = []): TiledLayer[] =>
  layers.flatMap((each) => [each, ...allLayers(each.layers)])

/** The first column and row, and how many there are. An infinite map is as large as its chunks. */
function extentOf(path: string, map: TiledMap): number[] {
  const chunks = allLayers(map.layers).flatMap((layer) => layer.chunks ?? [])
  if (!chunks.length)
    return [0, 0, countIn(path, 'its width', map.width, 0), countIn(path, 'its height', map.height, 0)]
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity]
  for (const chunk of chunks) {
    const [x, y] = [chunk.x, chunk.y].map((each) => countIn(path, "a chunk's place", each, -Infinity))
    ;[left, top] = [Math.min(left, x), Math.min(top, y)]
    right = Math.max(right, x + countIn(path, "a chunk's width", chunk.width))
    bottom = Math.max(bottom, y + countIn(path, "a chunk's height", chunk.height))
  }
  return [left, top, right - left, bottom - top]
}

export function readTiled(file: SourceFile, follow: Follow): Level {
  const { path } = file
  const map = documentOf<TiledMap>(file, 'map')
  const unsupported = (what: string, advice: string): never =>
    refuse(path, `${what}, which is not supported.\n${advice}`)
  if ((map.orientation ?? 'orthogonal') !== 'orthogonal')
    unsupported(`The map is ${map.orientation}`, 'Set its orientation to Orthogonal.')
  const tileWidth = countIn(path, 'its tile width', map.tilewidth)
  const tileHeight = countIn(path, 'its tile height', map.tileheight)
  if (!Array.isArray(map.layers))
    refuse(path, 'is damaged: it has no list of layers.\nSave it again in Tiled.')
  const [firstColumn, firstRow, columns, rows] = extentOf(path, map)
  const makeCells = cellMaker(path)
  const shape: MapShape = {
    left: firstColumn * tileWidth,
    top: firstRow * tileHeight,
    width: columns * tileWidth,
    height: rows * tileHeight,
    tileWidth,
    tileHeight,
  }
  // All of the cells are asked for first, so that a map past the limit is refused before any is unpacked.
  const cellsOf = new Map(
    allLayers(map.layers)
      .filter(({ type }) => type === 'tilelayer')
      .map((layer) => [layer, makeCells(layer.name ?? '', columns, rows)]),
  )
  const properties = propertiesOf(map.properties)
  const smooth = properties.smooth === true
  const sets = (map.tilesets ?? [])
    .map((set) => loadSet(path, set, follow, smooth))
    .sort((a, b) => a.first - b.first)
  const parts = sets.flatMap((set) => set.parts)
  const animations = animationsIn(sets)
  const warnings = new Set<string>()

  const owners = new Map<number, LoadedSet>()
  function ownerOf(tile: number, layer: TiledLayer): LoadedSet {
    if (owners.has(tile)) return owners.get(tile)!
    const set = sets.findLast(({ first }) => first <= tile)
    const part = set?.parts.find(({ first, count }) => tile >= first && tile < first + count)
    if (!set || !part) {
      const advice = 'If a picture has been made smaller, put it back, or erase those tiles.'
      return refuse(
        path,
        `The layer "${layer.name}" has the tile ${tile + 1}, which is in none of its tile sets.\n${advice}`,
      )
    }
    if (part.width !== tileWidth || part.height !== tileHeight) {
      if (set.json.tilerendersize === 'grid')
        unsupported(
          `The tile set "${set.json.name}" is drawn at the grid's size`,
          'Set its Tile Render Size to Tile Size.',
        )
      if ((map.renderorder ?? 'right-down') !== 'right-down')
        warnings.add(`Its large tiles overlap in the order right-down, and not ${map.renderorder}.`)
    }
    if (set.tiles.some(({ id, objectgroup }) => id + set.first === tile && objectgroup?.objects?.length))
      warnings.add(
        `The collision shapes in the tile set "${set.json.name}" are left out: a solid tile fills its cell.`,
      )
    owners.set(tile, set)
    return set
  }

  function tinted(plain: TileSet[], layer: TiledLayer, { tint }: Inherited): TileSet[] {
    if (tint.every((part) => part === 255)) return plain
    if (plain.some(({ picture }) => isVector(picture)))
      unsupported(`The layer "${layer.name}" tints an SVG`, 'Clear its Tint Color.')
    return plain.map((set) => ({ ...set, tint: Buffer.from(tint.map(Math.round)).toString('hex') }))
  }

  function tileGrids(layer: TiledLayer, inherited: Inherited): GridData[] {
    const cells = cellsOf.get(layer)!
    const offsets = new Map<string, number[]>()
    for (const chunk of layer.chunks ??
      (map.infinite && !layer.data?.length ? [] : [{ ...layer, x: 0, y: 0 }])) {
      const { x = 0, y = 0, width = columns, height = rows } = chunk
      if (!layer.chunks && (width !== columns || height !== rows))
        refuse(
          path,
          `The layer "${layer.name}" is ${width}×${height}, and the map is ${columns}×${rows}.\nSave it again in Tiled.`,
        )
      const ids = idsOf(path, layer, chunk, width * height)
      for (let index = 0; index < ids.length; index++) {
        const id = ids[index]
        if (!(id & idBits)) continue
        const { offset } = ownerOf((id & idBits) - 1, layer)
        if (offset[0] || offset[1]) offsets.set(`${offset}`, offset)
        const flips = (id >>> 31) | ((id >>> 29) & 2) | ((id >>> 27) & 4)
        const place = (y - firstRow + Math.floor(index / width)) * columns + x - firstColumn + (index % width)
        cells[place] = (id & idBits) - 1 + (flips << flipShift)
      }
    }
    const grid: GridData = {
      cells,
      columns,
      cellWidth: tileWidth,
      cellHeight: tileHeight,
      left: tidy(shape.left + inherited.offset[0]),
      top: tidy(shape.top + inherited.offset[1]),
      opacity: tidy(inherited.opacity),
      scenery: false,
      sets: tinted(parts, layer, inherited),
      animations,
    }
    if (!offsets.size) return [grid]
    // A tile set's offset moves what is seen, and not what is met.
    const seen = [[0, 0], ...offsets.values()].map((offset): GridData => {
      const own = makeCells(layer.name ?? '', columns, rows)
      cells.forEach((cell, index) => {
        if (cell >= 0 && `${owners.get(cell % (1 << flipShift))!.offset}` === `${offset}`) own[index] = cell
      })
      return { ...grid, cells: own, left: grid.left + offset[0], top: grid.top + offset[1], scenery: true }
    })
    return [
      { ...grid, sets: [], animations: {} },
      ...seen.filter((each) => each.cells.some((cell) => cell >= 0)),
    ]
  }

  function imageGrid(layer: TiledLayer, inherited: Inherited): GridData {
    const set = wholePicture(follow, path, `the picture of the layer "${layer.name}"`, layer, smooth)
    const span = (
      offset: number,
      size: number,
      start: number,
      length: number,
      repeats?: boolean,
    ): number[] => {
      const first = repeats ? offset + Math.floor((start - offset) / size) * size : offset
      return [tidy(first), repeats ? Math.max(Math.ceil((start + length - first) / size), 1) : 1]
    }
    const [left, across] = span(inherited.offset[0], set.width, shape.left, shape.width, layer.repeatx)
    const [top, down] = span(inherited.offset[1], set.height, shape.top, shape.height, layer.repeaty)
    return {
      cells: makeCells(layer.name ?? '', across, down).fill(0),
      columns: across,
      cellWidth: set.width,
      cellHeight: set.height,
      left,
      top,
      opacity: tidy(inherited.opacity),
      scenery: true,
      sets: tinted([set], layer, inherited),
      animations: {},
    }
  }

  function layerOf(layer: TiledLayer, outer: Inherited): Layer {
    const { name = '', type, mode = 'normal' } = layer
    if (!/^(tilelayer|objectgroup|imagelayer|group)$/.test(type))
      unsupported(`The layer "${name}" is of the type "${type}"`, 'Remove it.')
    if (mode !== 'normal')
      unsupported(`The layer "${name}" has the blend mode "${mode}"`, 'Draw it by itself, with setBlend.')
    const number = (value: unknown, usual: number): number =>
      numberIn(path, `a number of the layer "${name}"`, value ?? usual)
    const tint = Buffer.from(`${cssColor(layer.tintcolor ?? '#ffffff').replace('#', '')}ff`, 'hex')
    const inherited: Inherited = {
      offset: [layer.offsetx, layer.offsety].map((each, axis) => outer.offset[axis] + number(each, 0)),
      parallax: [layer.parallaxx, layer.parallaxy].map(
        (each, axis) => outer.parallax[axis] * number(each, 1),
      ),
      opacity: outer.opacity * number(layer.opacity, 1),
      tint: outer.tint.map((part, index) => (part * (tint[index] ?? 255)) / 255),
    }
    return {
      name: `${name}`,
      visible: layer.visible !== false,
      grids:
        type === 'tilelayer' ? tileGrids(layer, inherited) : layer.image ? [imageGrid(layer, inherited)] : [],
      objects: (layer.objects ?? []).map((object) => objectOf(path, object, inherited.offset, follow, sets)),
      layers: type === 'group' ? (layer.layers ?? []).map((each) => layerOf(each, inherited)) : undefined,
      fields: {
        properties: propertiesOf(layer.properties),
        parallaxX: tidy(inherited.parallax[0]),
        parallaxY: tidy(inherited.parallax[1]),
      },
    }
  }

  const top: Inherited = { offset: [0, 0], parallax: [1, 1], opacity: 1, tint: [255, 255, 255, 255] }
  const value = mapValue(shape, {
    grids: [],
    objects: [],
    layers: map.layers.map((layer) => layerOf(layer, top)),
    fields: {
      properties,
      ...tileFields(sets),
      tileArt: new TileArt(parts),
      ...(map.backgroundcolor && { background: cssColor(map.backgroundcolor) }),
    },
  })
  return { value, warnings: [...warnings] }
}
