import type { Observation } from './findings.ts'

function spell(path: readonly (string | number)[]): string {
  const parts = path.map((key) =>
    /^[A-Za-z_$][\w$]*$/.test(`${key}`)
      ? `.${key}`
      : `[${/^-?[\d.]+$/.test(`${key}`) ? key : JSON.stringify(key)}]`,
  )
  return `state${parts.join('')}`
}

/** How JSON would change a value itself, leaving aside what it holds. */
function faultIn(value: unknown, inList: boolean): string | undefined {
  switch (typeof value) {
    case 'string':
    case 'boolean':
      return
    case 'number':
      return Number.isFinite(value) ? undefined : `is ${value}, which JSON stores as null.`
    case 'undefined':
      return inList ? 'is undefined, which JSON stores as null.' : undefined
    case 'object': {
      const prototype = value && Object.getPrototypeOf(value)
      if (!prototype || prototype === Object.prototype || prototype === Array.prototype) return
      const name = prototype.constructor?.name
      const what = name && name !== 'Object' ? `is an instance of ${name}` : 'inherits from another object'
      return `${what}, which JSON does not bring back.`
    }
    default:
      return `is a ${typeof value}, which JSON cannot store.`
  }
}

const negativeZero =
  'is -0, which JSON stores as 0.\nThat matters only if it is a divisor or goes to Math.atan2.'
const shared =
  'is an object that the state also holds elsewhere.\n' +
  'After a reload they are two, which matters only if one is then changed or they are compared.'

class Audit {
  readonly found: Observation[] = []
  private readonly path: (string | number)[] = []
  /** True while an object's own contents are being visited. */
  private readonly seen = new Map<object, boolean>()

  visit(value: unknown, inList: boolean): void {
    const fault = faultIn(value, inList)
    if (fault) this.note('not-json', fault)
    else if (Object.is(value, -0)) this.note('negative-zero', negativeZero)
    else if (typeof value !== 'object' || !value) return
    else if (this.seen.get(value))
      this.note('not-json', 'is an object that it is also inside, which JSON cannot store.')
    else if (this.seen.has(value)) this.note('shared-object', shared)
    else {
      this.seen.set(value, true)
      if (Array.isArray(value)) this.visitList(value)
      else
        for (const key of Object.keys(value))
          this.visitAt(key, (value as Record<string, unknown>)[key], false)
      this.seen.set(value, false)
    }
  }

  private visitAt(key: string | number, value: unknown, inList: boolean): void {
    this.path.push(key)
    this.visit(value, inList)
    this.path.pop()
  }

  private visitList(list: unknown[]): void {
    if (Object.values(list).length === list.length) {
      for (let index = 0; index < list.length; index++) this.visitAt(index, list[index], true)
      return
    }
    const named = Object.keys(list).find((key) => !/^(0|[1-9]\d*)$/.test(key))
    this.path.push(named ?? list.findIndex((_, index) => !(index in list)))
    if (named === undefined) this.note('not-json', 'is a hole in an array, which JSON fills with null.')
    else this.note('not-json', 'is not an index of the array, so JSON drops it.')
    this.path.pop()
  }

  private note(kind: Observation['kind'], what: string): void {
    if (this.found.some((each) => each.kind === kind)) return
    const where = spell(this.path)
    const signature = kind === 'not-json' ? `${kind} ${where.replace(/\[[^\]]*\]/g, '[]')}` : kind
    this.found.push({ kind, signature, message: `${where} ${what}` })
  }
}

/** What storing a state as JSON and loading it again would change: at most one fault, and one of each warning. */
export function auditState(state: unknown): Observation[] {
  const audit = new Audit()
  audit.visit(state, true)
  return audit.found
}
