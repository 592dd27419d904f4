import { Hash } from '../check/hash.ts'
import type { Image } from '../check/heap.ts'
import type { Machine } from '../sandbox/machine.ts'
import type { Variable } from '../sandbox/program.ts'

/** A number for each leaf, by its index. One that a state lacks is `NaN`, or past the end. */
export type Reading = number[]

/** One value in a game's memory, known by its path. */
export interface Leaf {
  index: number
  path: string
  /** A `length` is a list's, and a `digest` stands for all that a large list or table holds. */
  kind: 'number' | 'word' | 'length' | 'digest'
  /** The length of the list that it is in. */
  list?: Leaf
  /** Where the latest reading found it, and what it was. */
  holder?: Record<string, unknown>
  key: string | number
  value?: unknown
}

interface Branch {
  path: string
  key: string | number
  list?: Leaf
  leaf?: Leaf
  children?: Map<string | number, Branch>
}

const mostLeaves = 400
const deepest = 6
/** Of a longer list, the later items are only in its digest. */
const mostItems = 12

/** In ticks. */
const valueCost = 1.5

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && !!value

export const same = (a = Number.NaN, b = Number.NaN): boolean => a === b || Object.is(a, b)

export const sameReadings = (a: Reading, b: Reading): boolean =>
  (a.length > b.length ? a : b).every((_, index) => same(a[index], b[index]))

function childOf(branch: Branch, key: string | number, list = branch.list): Branch {
  branch.children ??= new Map()
  let child = branch.children.get(key)
  if (!child) {
    const path = typeof key === 'number' ? `${branch.path}[${key}]` : `${branch.path}.${key}`
    child = { path: branch.path ? path : `${key}`, key, list }
    if (branch.children.size < mostLeaves) branch.children.set(key, child)
  }
  return child
}

/** Flattens `state`, and the top-level variables that a game has been seen to change, into numbers. */
export class Reader {
  readonly leaves: Leaf[] = []
  private readonly root: Branch = { path: '', key: '' }
  private readonly variables = new Set<Variable>()
  private reading: Reading = []
  private state: unknown
  private visited = 0

  constructor(private readonly machine: Machine) {}

  read(): Reading {
    this.reading = this.leaves.map(() => Number.NaN)
    this.visited = this.leaves.length / 4
    this.state = this.machine.engine.getState()
    this.visit(childOf(this.root, 'state'), this.state, undefined, 0)
    for (const { name, get } of this.variables) this.visit(childOf(this.root, name), get(), undefined, 1)
    this.machine.meter.charge(Math.round(this.visited * valueCost))
    return this.reading
  }

  /** Whether `state` has been replaced since the latest reading, or one of some leaves has changed. */
  changed(leaves: readonly Leaf[]): boolean {
    for (const { holder, key, value } of leaves) if (holder && holder[key] !== value) return true
    return this.state !== this.machine.engine.getState()
  }

  /** Takes up the variables that an image shows to have changed. */
  follow({ variables, objects }: Image): void {
    const changed = new Set<unknown>(objects)
    for (const variable of this.machine.variables)
      if (variable.owner === 'game' && (variables?.has(variable) || changed.has(variable.get())))
        this.variables.add(variable)
  }

  private put(branch: Branch, kind: Leaf['kind'], number: number): Leaf | undefined {
    if (!branch.leaf && this.leaves.length < mostLeaves) {
      const { path, key, list } = branch
      branch.leaf = { index: this.leaves.length, path, kind, list, key, holder: undefined, value: undefined }
      this.leaves.push(branch.leaf)
    }
    if (branch.leaf) this.reading[branch.leaf.index] = number
    return branch.leaf
  }

  private visit(branch: Branch, value: unknown, holder: Leaf['holder'], depth: number): void {
    this.visited++
    if (!isObject(value)) {
      if (typeof value === 'function' || value === undefined) return
      const leaf =
        typeof value === 'number'
          ? this.put(branch, 'number', value)
          : this.put(branch, 'word', typeof value === 'string' ? new Hash().text(value).finish() : +!!value)
      if (!leaf) return
      leaf.holder = holder
      leaf.value = value
    } else if (depth > deepest || '$children' in value) return
    else if (Array.isArray(value)) this.visitList(branch, value, depth)
    else if (value instanceof Set || value instanceof Map)
      this.put(childOf(branch, 'size'), 'length', value.size)
    else {
      for (const key in value) {
        // A table by numbers, such as the changes to a map.
        if (key[0] <= '9' && key[0] >= '-') {
          this.putDigest(branch, value, true)
          return
        }
        this.visit(childOf(branch, key), value[key], value, depth + 1)
      }
    }
  }

  private visitList(branch: Branch, list: unknown[], depth: number): void {
    const length = this.put(childOf(branch, 'length'), 'length', list.length)
    const isGrid = Array.isArray(list[0]) ? list[0].length > 4 : !isObject(list[0]) && list.length > mostItems
    if (isGrid || list.length > mostItems) this.putDigest(branch, list, isGrid)
    if (isGrid) return
    for (let index = 0; index < Math.min(list.length, mostItems); index++)
      this.visit(childOf(branch, index, length), list[index], undefined, depth + 1)
  }

  /** The numbers of a list of things are left out, as one that moved would hide the flags of the rest. */
  private putDigest(branch: Branch, whole: object, withNumbers: boolean): void {
    const hash = new Hash()
    const add = (value: unknown, depth: number): void => {
      this.visited += 0.3
      if (typeof value === 'number') hash.number(withNumbers ? value : 0)
      else if (typeof value === 'string') hash.text(value)
      else if (!isObject(value)) hash.whole(+!!value)
      else if (depth > 2) return
      else if (Array.isArray(value)) for (const item of value) add(item, depth + 1)
      else {
        for (const key in value) {
          if (withNumbers) hash.text(key)
          add(value[key], depth + 1)
        }
      }
    }
    add(whole, 0)
    this.put(childOf(branch, '*'), 'digest', hash.finish())
  }
}
