import type { Observation } from './findings.ts'

type Path = (string | number)[]

function spell(path: Path): string {
  const part = (key: string | number): string =>
    typeof key === 'string' && /^[A-Za-z_$][\w$]*$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`
  return `state${path.map(part).join('')}`
}

/** How JSON would change a value itself, leaving aside what it holds. */
function faultIn(value: unknown, inList: boolean): string | undefined {
  switch (typeof value) {
    case 'string':
    case 'boolean':
      return
    case 'number':
      return Number.isFinite(value) ? undefined : `is ${value}, which JSON stores as null`
    case 'undefined':
      return inList ? 'is undefined, which JSON stores as null' : undefined
    case 'object': {
      const prototype = value && Object.getPrototypeOf(value)
      if (!prototype || prototype === Object.prototype || prototype === Array.prototype) return
      const name = prototype.constructor?.name
      const what = name && name !== 'Object' ? `is an instance of ${name}` : 'inherits from another object'
      return `${what}, which JSON does not bring back`
    }
    default:
      return `is a ${typeof value}, which JSON cannot store`
  }
}

/** What storing a state as JSON and loading it again would change: at most one fault, and one of each warning. */
export function auditState(state: unknown): Observation[] {
  const found: Observation[] = []
  const path: Path = []
  /** True while an object's own contents are being visited. */
  const seen = new Map<object, boolean>()

  function note(kind: Observation['kind'], what: string): void {
    if (found.some((each) => each.kind === kind)) return
    const where = spell(path)
    const signature = kind === 'not-json' ? `${kind} ${where.replace(/\[[^\]]*\]/g, '[]')}` : kind
    found.push({ kind, signature, message: `${where} ${what}.` })
  }

  function visitAt(key: string | number, value: unknown, inList: boolean): void {
    path.push(key)
    visit(value, inList)
    path.pop()
  }

  function visitList(list: unknown[]): void {
    if (Object.values(list).length !== list.length) {
      const named = Object.keys(list).find((key) => !/^(0|[1-9]\d*)$/.test(key))
      const hole = list.findIndex((_, index) => !(index in list))
      path.push(named ?? hole)
      note(
        'not-json',
        named === undefined
          ? 'is a hole in an array, which JSON fills with null'
          : 'is not an index of the array, so JSON drops it',
      )
      path.pop()
    } else for (let index = 0; index < list.length; index++) visitAt(index, list[index], true)
  }

  function visit(value: unknown, inList: boolean): void {
    const fault = faultIn(value, inList)
    if (fault) note('not-json', fault)
    else if (Object.is(value, -0)) {
      note(
        'negative-zero',
        'is -0, which JSON stores as 0.\nThat matters only if it is a divisor or goes to Math.atan2',
      )
    } else if (typeof value !== 'object' || !value) return
    else if (seen.get(value))
      note('not-json', 'is an object that it is also inside, so JSON cannot store the state')
    else if (seen.has(value)) {
      note(
        'shared-object',
        'is an object that the state also holds elsewhere.\nAfter a reload they are two, which matters only if one is then changed or they are compared',
      )
    } else {
      seen.set(value, true)
      if (Array.isArray(value)) visitList(value)
      else for (const key of Object.keys(value)) visitAt(key, (value as Record<string, unknown>)[key], false)
      seen.set(value, false)
    }
  }

  visit(state, true)
  return found
}
