import { sortedRecord } from '../model.ts'
import type { Property, TiledMap } from './format.ts'

/** Tiled puts a colour's alpha first, and CSS last. */
export function cssColor(color: string): string {
  return color.replace(/^#?(?:ff|(..))(.{6})$/i, '#$2$1')
}

/** A class's members have no types in JSON, so a colour among them is known by its look. */
function memberOf(value: unknown): unknown {
  if (typeof value === 'string') return /^#[\da-f]{8}$/i.test(value) ? cssColor(value) : value
  if (Array.isArray(value)) return value.map(propertyValue)
  if (!value || typeof value !== 'object') return value
  return sortedRecord(Object.entries(value).map(([name, member]) => [name, memberOf(member)]))
}

function propertyValue({ type = 'string', value }: Property): unknown {
  return type === 'string' || type === 'file' ? (value ?? '') : memberOf(value)
}

/** Each list overrides those before it. Before Tiled 1.2 they were records. */
export function propertiesOf(...lists: TiledMap['properties'][]): Record<string, unknown> {
  return sortedRecord(
    lists.flatMap((list = []): [string, unknown][] =>
      Array.isArray(list) ? list.map((each) => [each.name, propertyValue(each)]) : Object.entries(list),
    ),
  )
}
