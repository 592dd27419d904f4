// Follows docs/JSON_DOC.md in LDtk's repository.

import { flipShift } from '../../../engine/src/facts.ts'
import type { SourceFile } from '../../project/files.ts'
import { jsonOf } from '../../project/json.ts'
import type { Follow } from '../links.ts'
import {
  cellMaker,
  countIn,
  type GridData,
  type Layer,
  type Level,
  LevelList,
  type MapObject,
  type MapValue,
  mapValue,
  numberIn,
  refuse,
  sortedRecord,
  type TileSet,
  tidy,
} from '../model.ts'
import { pictureSize } from '../pictures.ts'
import type { Field, LdtkLayer, LdtkLevel, Project } from './format.ts'

export function readLdtk(file: SourceFile, follow: Follow): Level {
  const { path } = file
  const project: Project = Object(jsonOf(file))
  if (!project.defs || !Array.isArray(project.levels)) refuse(path, 'is not an LDtk project.')
  const { layers: layerDefinitions = [], tilesets = [] } = project.defs
  const makeCells = cellMaker(path)
  const warnings: string[] = []
  const levels = [...project.levels, ...(project.worlds ?? []).flatMap((world) => world.levels)].map(
    (level): LdtkLevel =>
      level.layerInstances || !level.externalRelPath
        ? level
        : Object(jsonOf(follow(path, level.externalRelPath, `the level "${level.identifier}"`))),
  )
  /** An entity's own id is 36 characters that never pack, so each gets a number in its place. */
  const entities = levels
    .flatMap((level) => level.layerInstances ?? [])
    .flatMap((layer) => layer.entityInstances ?? [])
  const ids = new Map(entities.map(({ iid }, index) => [iid, index + 1]))

  function fieldsOf(fields: Field[] = [], cell: number, [left, top]: number[]): Record<string, unknown> {
    const plain = (value: unknown): unknown => {
      if (Array.isArray(value)) return value.map(plain)
      if (!value || typeof value !== 'object') return value ?? null
      const { cx, cy, entityIid, x, y, w, h } = value as Record<string, number> & { entityIid?: string }
      if (entityIid) return ids.get(entityIid) ?? null
      return cx === undefined
        ? { x, y, width: w, height: h }
        : { x: left + (cx + 0.5) * cell, y: top + (cy + 0.5) * cell }
    }
    return sortedRecord(fields.map((field) => [field.__identifier, plain(field.__value)]))
  }

  const sets = new Map<number, TileSet>()
  function tileSetOf({ __identifier: name, __tilesetDefUid: uid }: LdtkLayer): TileSet {
    const json = tilesets.find((each) => each.uid === uid)
    if (!json)
      return refuse(path, `The layer "${name}" has tiles, and its tile set is missing.\nGive it one in LDtk.`)
    if (json.embedAtlas)
      refuse(
        path,
        `The layer "${name}" uses LDtk's own icons, which is not supported.\nGive it a tile set of yours.`,
      )
    if (!sets.has(json.uid)) {
      const picture = follow(path, json.relPath, `the picture of the tile set "${json.identifier}"`)
      const size = countIn(path, "a tile set's grid size", json.tileGridSize)
      const [spacing, margin] = [json.spacing, json.padding].map((each) =>
        countIn(path, "a tile set's gap", each ?? 0, 0),
      )
      // LDtk counts a tile that the picture has only part of.
      const fits = (room: number): number => Math.ceil((room - margin * 2) / (size + spacing))
      const { width, height } = pictureSize(picture)
      const cut = { width: size, height: size, columns: fits(width), left: margin, top: margin, spacing }
      sets.set(json.uid, {
        first: 0,
        count: fits(width) * fits(height),
        picture: picture.path,
        smooth: false,
        ...cut,
      })
    }
    return sets.get(json.uid)!
  }

  /** Tiles may be stacked, faded and set off from their cells, so each goes in the lowest grid that suits it. */
  function tileGrids(layer: LdtkLayer, base: GridData, rows: number, pivot: number[]): GridData[] {
    const tiles = [...(layer.autoLayerTiles ?? []), ...(layer.gridTiles ?? [])]
    if (!tiles.length) return []
    const [set, cell] = [tileSetOf(layer), base.cellWidth]
    const grids: (GridData & { key: string })[] = []
    const heights = new Map<string, number>()
    for (const { px, src, f = 0, a = 1 } of tiles) {
      // The engine stands a tile on the bottom left corner of its cell.
      const place = [0, 1].map(
        (axis) => numberIn(path, "a tile's place", px[axis]) + (cell - set.width) * (pivot[axis] - axis),
      )
      const shift = place.map((each) => each - Math.ceil(each / cell) * cell)
      const [column, row] = place.map((each) => Math.ceil(each / cell))
      const [columns, ownRows] = [base.columns + +!!shift[0], rows + +!!shift[1]]
      if (column < 0 || row < 0 || column >= columns || row >= ownRows) continue
      const [across, down] = [0, 1].map((axis) =>
        Math.round((src[axis] - set.left) / (set.width + set.spacing)),
      )
      if (!(across >= 0 && across < set.columns && down >= 0 && down * set.columns < set.count))
        refuse(
          path,
          `The layer "${layer.__identifier}" has a tile from outside its tile set's picture.\nOpen it in LDtk and save it again.`,
        )
      const covered = [0, +!!shift[0]].flatMap((x) => [0, +!!shift[1]].map((y) => `${column - x},${row - y}`))
      const lowest = Math.max(...covered.map((each) => heights.get(each) ?? 0))
      const key = `${shift},${a}`
      let index = grids.findIndex((grid, at) => at >= lowest && grid.key === key)
      if (index < 0) {
        index = grids.length
        grids.push({
          ...base,
          key,
          cells: makeCells(layer.__identifier, columns, ownRows),
          columns,
          left: base.left + shift[0],
          top: base.top + shift[1],
          opacity: tidy(base.opacity * numberIn(path, "a tile's opacity", a)),
          scenery: layer.__type === 'IntGrid',
          sets: [set],
        })
      }
      grids[index].cells[row * columns + column] = down * set.columns + across + ((f & 3) << flipShift)
      for (const each of covered) heights.set(each, index + 1)
    }
    return grids
  }

  function layerOf(layer: LdtkLayer): Layer {
    const name = layer.__identifier
    const number = (value: unknown): number => numberIn(path, `a number of the layer "${name}"`, value)
    const [columns, rows, cell] = [layer.__cWid, layer.__cHei, layer.__gridSize].map((each) =>
      countIn(path, `the size of the layer "${name}"`, each),
    )
    const offset = [number(layer.__pxTotalOffsetX ?? 0), number(layer.__pxTotalOffsetY ?? 0)]
    const definition = layerDefinitions.find(({ uid }) => uid === layer.layerDefUid)
    const isIntGrid = layer.__type === 'IntGrid'
    const base: GridData = {
      cells: makeCells(name, isIntGrid ? columns : 0, rows),
      columns,
      cellWidth: cell,
      cellHeight: cell,
      left: offset[0],
      top: offset[1],
      opacity: number(layer.__opacity ?? 1),
      scenery: false,
      sets: [],
      animations: {},
    }
    if (isIntGrid) {
      if (layer.intGridCsv?.length !== columns * rows)
        refuse(
          path,
          `The layer "${name}" does not have a value for each of its cells.\nSave it again in LDtk 1.0 or later.`,
        )
      base.cells.set(
        layer.intGridCsv.map((value) => countIn(path, `a value in the layer "${name}"`, value, 0) || -1),
      )
    }
    const objects = (layer.entityInstances ?? []).map((entity): MapObject => {
      const size = [number(entity.width), number(entity.height)]
      const [x, y] = size.map((side, axis) =>
        tidy(number(entity.px[axis]) + offset[axis] + (0.5 - (entity.__pivot?.[axis] ?? 0)) * side),
      )
      const type = `${entity.__identifier}`
      const properties = fieldsOf(entity.fieldInstances, cell, offset)
      return { id: ids.get(entity.iid)!, name: type, type, x, y, width: size[0], height: size[1], properties }
    })
    const kinds: [string, number[]][] = isIntGrid
      ? (definition?.intGridValues ?? []).flatMap(({ identifier, value }) =>
          identifier ? [[identifier, [value]]] : [],
        )
      : (tilesets.find(({ uid }) => uid === layer.__tilesetDefUid)?.enumTags ?? []).map((tag) => [
          tag.enumValueId,
          tag.tileIds,
        ])
    return {
      name: `${name}`,
      visible: layer.visible !== false,
      grids: [
        ...(isIntGrid ? [base] : []),
        ...tileGrids(layer, base, rows, [definition?.tilePivotX ?? 0, definition?.tilePivotY ?? 0]),
      ],
      objects,
      fields: {
        tiles: sortedRecord(kinds),
        parallaxX: tidy(1 - (definition?.parallaxFactorX ?? 0)),
        parallaxY: tidy(1 - (definition?.parallaxFactorY ?? 0)),
      },
    }
  }

  function levelOf(level: LdtkLevel): [string, MapValue] {
    const name = `${level.identifier}`
    if (!Array.isArray(level.layerInstances))
      refuse(path, `is damaged: the level "${name}" has no layers.\nSave it again in LDtk.`)
    if (level.bgRelPath)
      warnings.push(`The background picture of the level "${name}" is left out.\nDraw it with sprite.`)
    const [width, height] = [level.pxWid, level.pxHei].map((each) =>
      countIn(path, `the size of the level "${name}"`, each),
    )
    // LDtk lists them from the top down.
    const layers = level.layerInstances.map(layerOf).reverse()
    const cell =
      layers.flatMap(({ grids }) => grids).find(({ scenery }) => !scenery)?.cellWidth ??
      project.defaultGridSize ??
      16
    const fields = {
      name,
      properties: fieldsOf(level.fieldInstances, project.defaultGridSize ?? cell, [0, 0]),
      worldX: level.worldX ?? 0,
      worldY: level.worldY ?? 0,
      ...(level.__bgColor && { background: level.__bgColor }),
    }
    const shape = { left: 0, top: 0, width, height, tileWidth: cell, tileHeight: cell }
    return [name, mapValue(shape, { grids: [], objects: [], layers, fields })]
  }

  return { value: new LevelList(levels.map(levelOf)), warnings }
}
