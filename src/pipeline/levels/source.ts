// Writes a map as source text, in terms of the engine's `world/unpack.ts`.
import { flipShift } from '../../engine/src/facts.ts'
import { namedLevels } from './declaration.ts'
import { type Animations, type GridData, LevelList, MapValue, TileArt, type TileSet } from './model.ts'
import type { Reach } from './reach.ts'

export interface Writer {
  reach: Reach
  /** The tiles that the game may put in a map, or `true` for any. */
  placed: number[] | true
  rows(grid: GridData): string
  /** The source of a list of art that has at least these of a set's tiles, and the place in the set of each item. */
  tiles(set: TileSet, wanted: number[]): { source: string; places?: number[] }
}

const tileIn = (cell: number): number => cell % (1 << flipShift)

/** A call without the last of its arguments that are the defaults. */
export function call(name: string, given: (string | number | boolean)[], defaults: unknown[] = []): string {
  const kept = given.map(String)
  for (let at = defaults.length; at-- && kept.at(-1) === `${defaults[at]}`; ) kept.pop()
  return `${name}(${kept.join(', ')})`
}

function overhangOf({ shape, grids }: MapValue): number {
  const reaches = grids.flatMap(({ sets, cells, columns, cellWidth, cellHeight, left, top }) =>
    sets.map(({ width, height }) => {
      const large =
        width === cellWidth && height === cellHeight
          ? 0
          : Math.max(width, height) - Math.min(cellWidth, cellHeight)
      const [right, bottom] = [left + columns * cellWidth, top + (cells.length / columns) * cellHeight]
      const outside = [
        shape.left - left,
        shape.top - top,
        right - shape.left - shape.width,
        bottom - shape.top - shape.height,
      ]
      return Math.max(large, 0) + Math.max(0, ...outside.filter(Boolean))
    }),
  )
  return Math.ceil(reaches.reduce((most, each) => Math.max(most, each), 0))
}

export function levelSource(root: MapValue | LevelList, { reach, placed, rows, tiles }: Writer): string {
  /** Whatever is needed twice is written once, as a constant. */
  const uses = new Map<unknown, { source: string; count: number; name: string }>()
  function shared(key: unknown, write: () => string): string {
    if (!uses.has(key)) {
      const source = write()
      uses.set(key, { source, count: 0, name: `engineShared${uses.size}_` })
    }
    uses.get(key)!.count++
    return uses.get(key)!.name
  }

  /** The tiles that are wanted from each list of sets. They are all known only when all else has been written. */
  const wanted = new Map<TileSet[], Set<number> | true>()
  const alike = new Map<string, TileSet[]>()
  function framesSource(given: TileSet[], numbers: number[] | true): string {
    if (!given.length) return '[]'
    const key = JSON.stringify(given)
    const sets = alike.get(key) ?? given
    alike.set(key, sets)
    const before = wanted.get(sets) ?? new Set()
    wanted.set(sets, numbers === true || before === true || new Set([...before, ...numbers]))
    return `engineFrames${[...wanted.keys()].indexOf(sets)}`
  }

  function gridSource(grid: GridData): string {
    const own = placed === true || [...[...new Set(grid.cells)].map(tileIn), ...placed]
    const animations: Animations = Object.fromEntries(
      Object.entries(grid.animations).filter(([tile]) => own === true || own.includes(+tile)),
    )
    const steps = Object.values(animations).flat()
    const frames = framesSource(grid.sets, own === true || [...own, ...steps.map(([tile]) => tile)])
    const animate = steps.length ? `engineMaps.animationsOf(${JSON.stringify(animations)})` : 'undefined'
    const { cellWidth, cellHeight, left, top, opacity, scenery } = grid
    const given = [rows(grid), frames, cellWidth, cellHeight, left, top, opacity, scenery, animate]
    return call('engineMaps.gridOf', given, [0, 0, 1, false, undefined])
  }

  function fieldsSource(holder: object, fields: object): string[] {
    return Object.entries(fields)
      .filter(([key]) => reach.has(holder, key))
      .map(
        ([key, value]) => `${key === '__proto__' ? '["__proto__"]' : JSON.stringify(key)}: ${write(value)}`,
      )
  }

  function mapSource(map: MapValue): string {
    const grids = reach.hasCells(map) ? map.grids : []
    const { left, top, width, height, tileWidth, tileHeight } = map.shape
    const list = `[${grids.map((grid) => shared(grid, () => gridSource(grid)))}]`
    const given = [list, width, height, tileWidth, tileHeight, grids.length && overhangOf(map), left, top]
    const [bare, fields] = [call('engineMaps.mapOf', given, [0, 0, 0]), fieldsSource(map, map.fields)]
    return fields.length ? `{ ...${bare}, ${fields.join(', ')} }` : bare
  }

  function listSource(list: LevelList): string {
    const named = namedLevels(list).filter(([name]) => reach.has(list, name))
    const levels = list.levels.map(([, map], index) => (reach.has(list, `${index}`) ? write(map) : ''))
    // By definition, so that listing the levels does not give each twice.
    return named.reduce(
      (source, [name, map]) =>
        `Object.defineProperty(${source}, ${JSON.stringify(name)}, { value: ${write(map)} })`,
      `[${levels.join().replace(/,+$/, '')}]`,
    )
  }

  function write(value: unknown): string {
    if (value instanceof MapValue) return shared(value, () => mapSource(value))
    if (value instanceof LevelList) return listSource(value)
    if (value instanceof TileArt) return framesSource(value.sets, true)
    if (Array.isArray(value)) return `[${value.map(write)}]`
    if (value && typeof value === 'object')
      return shared(value, () => `{ ${fieldsSource(value, value).join(', ')} }`)
    // The names of the constants are looked for in the source, so no string may spell one.
    return JSON.stringify(value ?? null).replaceAll('engine', '\\x65ngine')
  }

  const result = write(root)
  const frames = [...wanted].map(([sets, numbers], index) => {
    const lists = sets.flatMap((set) => {
      const all = Array.from({ length: set.count }, (_, place) => place)
      const own = numbers === true ? all : all.filter((place) => numbers.has(set.first + place))
      return own.length ? { first: set.first, ...tiles(set, own) } : []
    })
    const parts = lists.map(
      ({ first, source, places }) => `[${first}, ${source}${places ? `, [${places}]` : ''}]`,
    )
    const isPlain = lists.length === 1 && !lists[0].first && !lists[0].places
    return `const engineFrames${index} = ${isPlain ? lists[0].source : `engineMaps.framesOf(${parts.join(', ')})`};`
  })
  const list = [...uses.values()]
  const inlined = (source: string): string =>
    source.replace(/engineShared(\d+)_/g, (name, index) =>
      list[index]?.count === 1 ? inlined(list[index].source) : name,
    )
  const constants = list
    .filter(({ count }) => count > 1)
    .map(({ name, source }) => `const ${name} = ${inlined(source)};`)
  return `/* @__PURE__ */ (() => { ${[...frames, ...constants].join(' ')} return ${inlined(result)} })()`
}
