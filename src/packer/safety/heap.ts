// What each expression may hold, worked out for the whole program at once. Numbers, strings and the like have
// no names to shorten, so they are not followed.

import type { AnyNode } from 'acorn'

/** Every object that one place in the code makes. */
export interface Thing {
  /**
   * `outside` is anything that code we cannot see may know. `builtIn` is a standard method, reached through a
   * value that is not followed or a key that is not known.
   */
  kind: 'object' | 'array' | 'function' | 'outside' | 'builtIn'
  fields: Map<string, Flow>
  /** What it holds under computed keys. */
  elements: Flow
  /** The function or class that it is. One whose calls are not followed is `outside` by kind. */
  source?: AnyNode
  call?: { parameters: Flow[]; rest: Flow; result: Flow }
  /** Its names are read as text: listed, tested or looked up by a computed key. */
  exposed?: true
  escaped?: true
}

/** A set of things that only grows. */
export interface Flow {
  things: Set<Thing>
  watchers: ((thing: Thing) => void)[]
}

export const newFlow = (...things: Thing[]): Flow => ({ things: new Set(things), watchers: [] })
export const newThing = (kind: Thing['kind']): Thing => ({ kind, fields: new Map(), elements: newFlow() })

export const builtInNames = new Set(
  [Object, Function, Array, String, Number, Symbol, BigInt].flatMap(({ prototype }) =>
    Object.getOwnPropertyNames(prototype),
  ),
)

/** The work grows with the square of the code at worst. A full entry takes a tenth of this. */
const mostSteps = 2e6

export class Heap {
  /** Names that something other than `.name` in this code may depend on. */
  readonly pinned = new Set<string>(builtInNames)
  readonly outside = newFlow(newThing('outside'))
  private readonly builtIn = newFlow(newThing('builtIn'))
  private readonly pending: (() => void)[] = []

  /** The functions and classes that unseen code may hand back. */
  readonly lent = new Set<AnyNode>()

  /** Follows every consequence of what has been said so far, and says whether it got to the end. */
  settle(): boolean {
    for (let steps = 0; this.pending.length; steps++) {
      if (steps > mostSteps) return false
      this.pending.pop()!()
    }
    return true
  }

  watch(flow: Flow, watcher: (thing: Thing) => void): void {
    flow.watchers.push(watcher)
    for (const thing of flow.things) this.pending.push(() => watcher(thing))
  }

  link(from: Flow, to: Flow): void {
    this.watch(from, (thing) => {
      if (to.things.has(thing)) return
      to.things.add(thing)
      for (const watcher of to.watchers) this.pending.push(() => watcher(thing))
    })
  }

  merge(flows: Flow[]): Flow {
    const merged = newFlow()
    for (const flow of flows) this.link(flow, merged)
    return merged
  }

  private field(thing: Thing, name: string): Flow {
    let field = thing.fields.get(name)
    if (!field) {
      field = newFlow()
      thing.fields.set(name, field)
      if (thing.exposed) this.exposeField(thing, name)
    }
    return field
  }

  private exposeField(thing: Thing, name: string): void {
    this.pinned.add(name)
    this.link(thing.fields.get(name)!, thing.elements)
    this.link(thing.elements, thing.fields.get(name)!)
  }

  private exposeThing(thing: Thing): void {
    if (thing.exposed) return
    thing.exposed = true
    for (const name of thing.fields.keys()) this.exposeField(thing, name)
  }

  expose(flow: Flow): void {
    this.watch(flow, (thing) => this.exposeThing(thing))
  }

  /** Unseen code may read, write and call whatever is in the flow, and whatever that leads to. */
  escape(flows: Flow[]): Flow {
    for (const flow of flows) {
      this.watch(flow, (thing) => {
        if (thing.source) this.lent.add(thing.source)
        if (thing.escaped || thing.kind === 'outside' || thing.kind === 'builtIn') return
        thing.escaped = true
        this.exposeThing(thing)
        this.escape([thing.elements])
        const inputs = thing.call ? [...thing.call.parameters, thing.call.rest] : []
        for (const input of [thing.elements, ...inputs]) this.link(this.outside, input)
        if (thing.call) this.escape([thing.call.result])
      })
    }
    return this.outside
  }

  private place(thing: Thing, name: string | undefined): Flow {
    if (name === undefined) this.exposeThing(thing)
    // A later browser may give arrays and functions names that are not known here.
    else if (thing.kind !== 'object') this.pinned.add(name)
    return name === undefined ? thing.elements : this.field(thing, name)
  }

  /** Reads a property, leaving out the standard ones. A computed key has no name. */
  readOwn(object: Flow, name: string | undefined): Flow {
    const result = newFlow()
    this.watch(object, (thing) => {
      if (thing.kind === 'builtIn') return
      const place = this.place(thing, name)
      this.link(thing.kind === 'outside' ? this.outside : place, result)
    })
    return result
  }

  read(object: Flow, name: string | undefined): Flow {
    const result = this.readOwn(object, name)
    if (name === 'constructor') this.link(this.outside, result)
    if (name === undefined || builtInNames.has(name)) this.link(this.builtIn, result)
    return result
  }

  write(object: Flow, name: string | undefined, value: Flow): void {
    // These are called with the object wherever it is used as text or a number.
    if (name === 'toString' || name === 'valueOf') this.escape([object])
    // So may a function that reads `this` be, under a computed key.
    else if (name === undefined)
      this.watch(value, ({ source, call }) => source && !call && this.escape([object]))
    this.watch(object, (thing) => {
      if (thing.kind === 'builtIn') return
      const place = this.place(thing, name)
      if (thing.kind === 'outside') this.escape([value])
      else this.link(value, place)
    })
  }

  iterate(iterable: Flow): Flow {
    const result = newFlow()
    this.watch(iterable, (thing) => {
      if (thing.kind === 'array') this.link(thing.elements, result)
      else if (thing.kind !== 'builtIn') this.link(this.escape([newFlow(thing)]), result)
    })
    return result
  }

  /** A function that is followed never reads `this`, so only the others are given the receiver. */
  call(callee: Flow, inputs: Flow[], receiver = newFlow()): Flow {
    const result = newFlow()
    this.watch(callee, ({ kind, call }) => {
      if (kind === 'outside' || kind === 'builtIn') this.link(this.escape([receiver, ...inputs]), result)
      else if (call) {
        for (const [index, input] of inputs.entries()) this.link(input, call.parameters[index] ?? call.rest)
        this.link(call.result, result)
      }
    })
    return result
  }
}
