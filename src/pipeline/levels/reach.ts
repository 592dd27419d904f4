import { LevelList, MapValue, TileArt } from './model.ts'
import type { Usage } from './usage.ts'

/** The parts of some maps that a game can get at. */
export interface Reach {
  /** Whether a field of a map or a record is kept. A list of levels has each under its index and its name. */
  has(holder: object, key: string): boolean
  /** Whether a map may be drawn or met, and not only have its fields read. */
  hasCells(map: MapValue): boolean
}

export const everything: Reach = { has: () => true, hasCells: () => true }

/** The engine reads these from an object that it is given as a box. */
const boxField = /^(x|y|width|height|rotation)$/
/** The fields whose own keys are names from the editor. */
const namedRecord = /^(layers|properties|tiles|tileProperties)$/

export function reachOf(levels: [value: MapValue | LevelList, chains: string[][]][], usage: Usage): Reach {
  const keys = new Map<object, Set<string>>()
  const whole = new Set<object>()
  const keep = (holder: object, key: string): unknown =>
    keys.set(holder, (keys.get(holder) ?? new Set()).add(key))
  const fieldsOf = (value: object): [string, unknown][] =>
    value instanceof LevelList
      ? [...value.levels.map(([, map], index): [string, unknown] => [`${index}`, map]), ...value.levels]
      : Object.entries(value instanceof MapValue ? value.fields : value)

  /** The value has gone where it cannot be followed, so whatever the code names may be read from it. */
  function letGo(value: unknown, name: string, all: boolean): void {
    if (!value || typeof value !== 'object' || value instanceof TileArt) return
    whole.add(value)
    const isNamed = !(value instanceof MapValue) && namedRecord.test(name)
    const isOpen = all || Array.isArray(value) || (isNamed && usage.opened.has(name))
    for (const [key, inner] of fieldsOf(value)) {
      const isLevel = value instanceof LevelList && /^\d+$/.test(key)
      if (
        !(isOpen || isLevel || usage.words.has(key) || /^\d+$/.test(key) || (!isNamed && boxField.test(key)))
      )
        continue
      keep(value, key)
      // What a property holds is kept as it is.
      letGo(inner, isNamed ? '' : key, all || (isNamed && name !== 'layers'))
    }
  }

  function follow(value: unknown, name: string, [key, ...rest]: string[]): void {
    if (!value || typeof value !== 'object' || value instanceof TileArt) return
    const field = Array.isArray(value) ? undefined : fieldsOf(value).find(([each]) => each === key)
    if (field) {
      keep(value, key)
      const isNamed = !(value instanceof MapValue) && namedRecord.test(name)
      if (isNamed && name !== 'layers') letGo(field[1], '', true)
      else follow(field[1], isNamed ? '' : key, rest)
    } else if (!(value instanceof MapValue && key in { x: 0, y: 0, ...value.shape }))
      letGo(value, name, usage.listed)
  }

  for (const [value, chains] of levels) for (const chain of chains) follow(value, '', chain)
  return { has: (holder, key) => !!keys.get(holder)?.has(key), hasCells: (map) => whole.has(map) }
}
