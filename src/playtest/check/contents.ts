/** What one object holds, one level deep, as a flat list. */
export type Contents = ArrayLike<unknown>

/** Starts the contents of an array that has holes or named properties. */
const irregular = Symbol('irregular')

const isTyped = (value: object): value is Float64Array => ArrayBuffer.isView(value) && 'length' in value

function properties(object: object, list: unknown[]): unknown[] {
  for (const key of Object.keys(object)) list.push(key, (object as Record<string, unknown>)[key])
  return list
}

export function contentsOf(object: object): Contents {
  if (Array.isArray(object)) {
    const items = Object.values(object)
    return items.length === object.length ? items : properties(object, [irregular, object.length])
  }
  if (object.constructor === Object) return properties(object, [])
  if (isTyped(object)) return Reflect.apply(Uint8Array.prototype.slice, object, [])
  if (object instanceof Map) return [...object].flat()
  if (object instanceof Set) return [...object]
  return object instanceof Date ? [object.getTime()] : properties(object, [])
}

export function holds(object: object, contents: Contents): boolean {
  const now = isTyped(object) ? object : contentsOf(object)
  if (now.length !== contents.length) return false
  for (let index = 0; index < now.length; index++) if (!Object.is(now[index], contents[index])) return false
  return true
}

function refillProperties(object: object, contents: Contents, first: number): void {
  const keys = Object.keys(object)
  let kept = 0
  while (kept < keys.length && keys[kept] === contents[first + kept * 2]) kept++
  // From the end, which V8 undoes without making the object a slow dictionary.
  for (let index = keys.length - 1; index >= kept; index--) Reflect.deleteProperty(object, keys[index])
  const record = object as Record<string, unknown>
  for (let index = first; index < contents.length; index += 2) {
    const key = contents[index] as string
    if (index >= first + kept * 2 || !Object.is(record[key], contents[index + 1]))
      Reflect.set(object, key, contents[index + 1])
  }
}

/** Makes an object hold again what it once did. It stays the same object, so all that refers to it is still right. */
export function refill(object: object, contents: Contents): void {
  const list = contents as unknown[]
  if (Array.isArray(object)) {
    if (holds(object, contents)) return
    if (list[0] === irregular || Object.values(object).length !== object.length) {
      object.length = 0
      refillProperties(object, list[0] === irregular ? list : [], 2)
    }
    object.length = list[0] === irregular ? (list[1] as number) : list.length
    if (list[0] !== irregular) for (let index = 0; index < list.length; index++) object[index] = list[index]
  } else if (isTyped(object)) object.set(list as number[])
  else if (object instanceof Map) {
    object.clear()
    for (let index = 0; index < list.length; index += 2) object.set(list[index], list[index + 1])
  } else if (object instanceof Set) {
    object.clear()
    for (const item of list) object.add(item)
  } else if (object instanceof Date) object.setTime(list[0] as number)
  else refillProperties(object, contents, 0)
}
