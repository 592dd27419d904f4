import { isStandIn } from '../stand-in/forgiving.ts'

const deepest = 6
/** Of a long list, such as a sound's samples, this many items are taken at even steps. */
const mostItems = 200

/** A value as text, less what a right rewrite may change: a function's source, and the words of the browser's errors. */
export function describe(value: unknown, depth = 0): string {
  if (typeof value === 'string') return depth ? JSON.stringify(value) : value
  if (Object(value) !== value) return Object.is(value, -0) ? '-0' : String(value)
  if (isStandIn(value as object)) return '[browser object]'
  if (typeof value === 'function') return '[function]'
  const tag = Object.prototype.toString.call(value).slice(8, -1)
  if (tag === 'Error') {
    const { name, message } = value as Error
    return /^(Type|Reference|Range|Syntax)Error$/.test(name) ? name : `${name}: ${message}`
  }
  if (depth > deepest) return '…'
  const inner = (each: unknown): string => describe(each, depth + 1)
  if (tag === 'Map' || tag === 'Set') return `${tag} ${inner([...(value as Iterable<unknown>)])}`
  if (tag.endsWith('Array')) {
    const list = value as unknown[]
    const stride = Math.ceil(list.length / mostItems)
    return `[${Array.from({ length: Math.ceil(list.length / stride) || 0 }, (_, index) => inner(list[index * stride]))}]`
  }
  // Accessors are left alone, as a console leaves them.
  const fields = Object.entries(Object.getOwnPropertyDescriptors(value)).filter(
    ([, { enumerable }]) => enumerable,
  )
  return `{${fields.map(([key, field]) => `${key}:${inner(field.value)}`)}}`
}
