import { type LevelList, type MapObject, MapValue, TileArt } from './model.ts'

const union = (types: string[]): string => [...new Set(types)].join(' | ') || 'never'
const field = (name: string, type: string, optional = false): string =>
  `readonly ${JSON.stringify(name)}${optional ? '?' : ''}: ${type}`

/** One type for some JSON values. Each record in it has the fields of all, and `others` that it never has. */
function commonType(values: unknown[], others: string[] = []): string {
  const lists = values.filter(Array.isArray)
  const records = values.filter(
    (value) => value && typeof value === 'object' && !Array.isArray(value),
  ) as Record<string, unknown>[]
  const names = [...new Set([...records.flatMap(Object.keys), ...others])]
  const fields = names.map((name) => {
    const holders = records.filter((record) => Object.hasOwn(record, name))
    const type = holders.length ? commonType(holders.map((record) => record[name])) : 'undefined'
    return field(name, type, holders.length < records.length)
  })
  return union([
    ...values.flatMap((value) => (value === null ? 'null' : typeof value === 'object' ? [] : typeof value)),
    ...(lists.length ? [`(${lists.flat().length ? commonType(lists.flat()) : 'any'})[]`] : []),
    ...(records.length ? [`{ ${fields.join('; ')} }`] : []),
  ])
}

/** A member for each type of object, so that testing `type` tells which properties it has. */
function objectsType(objects: MapObject[]): string {
  const byType = new Map<string, MapObject[]>()
  for (const object of objects) if (!byType.get(object.type)?.push(object)) byType.set(object.type, [object])
  const propertyNames = [...new Set(objects.flatMap(({ properties }) => Object.keys(properties)))]
  const members = [...byType].map(([type, alike]) => {
    const fields = [
      field('type', JSON.stringify(type)),
      field('name', union(alike.map(({ name }) => JSON.stringify(name)))),
      field(
        'properties',
        commonType(
          alike.map(({ properties }) => properties),
          propertyNames,
        ),
      ),
      ...(alike.every(({ tile }) => tile !== undefined) ? [field('tile', 'number')] : []),
      ...(alike.every(({ points }) => points) ? [field('points', 'engineModule0.Point[]')] : []),
    ]
    return `(Omit<engineModule0.MapObject, 'type' | 'name'> & { ${fields.join('; ')} })`
  })
  return `readonly (${members.join(' | ') || 'engineModule0.MapObject & { readonly properties: {} }'})[]`
}

function fieldType(name: string, value: unknown): string {
  if (value instanceof TileArt) return 'readonly engineModule0.Art[]'
  if (name === 'objects') return objectsType(value as MapObject[])
  if (name === 'name') return JSON.stringify(value)
  if (name === 'tileProperties')
    return `{ readonly [tile: number]: ${commonType([{}, ...Object.values(value as object)])} | undefined }`
  if (name !== 'layers') return commonType([value])
  return `{ ${Object.entries(value as object)
    .map(([key, layer]) => field(key, levelType(layer)))
    .join('; ')} }`
}

/** The type of a map's global. `engineModule0` is the engine's `index.ts`. */
export function levelType(value: MapValue | LevelList): string {
  if (value instanceof MapValue) {
    const fields = Object.entries(value.fields).map(([name, each]) => field(name, fieldType(name, each)))
    return `engineModule0.TileMap & { ${fields.join('; ')} }`
  }
  const named = namedLevels(value).map(([name, map]) => field(name, levelType(map)))
  return `readonly [${value.levels.map(([, map]) => levelType(map)).join(', ')}] & { ${named.join('; ')} }`
}

/** Those that can be had by name: the first of each, unless a list has a member of that name already. */
export function namedLevels({ levels }: LevelList): LevelList['levels'] {
  return levels.filter(
    ([name], index) => !(name in []) && levels.findIndex(([other]) => other === name) === index,
  )
}
