import { builtInNames, type Flow, type Heap, newFlow, newThing } from './heap.ts'

interface ArrayMethod {
  takes?: 'elements' | 'callback'
  /** `self` also stands for a copy, which holds nothing that the original does not. */
  gives?: 'element' | 'self' | 'results'
}

/** Without these, whatever a game keeps in an array would count as escaped. */
const arrayMethods = new Map<string, ArrayMethod>(
  Object.entries({
    at: { gives: 'element' },
    every: { takes: 'callback' },
    filter: { takes: 'callback', gives: 'self' },
    find: { takes: 'callback', gives: 'element' },
    findIndex: { takes: 'callback' },
    findLast: { takes: 'callback', gives: 'element' },
    forEach: { takes: 'callback' },
    includes: {},
    indexOf: {},
    join: {},
    map: { takes: 'callback', gives: 'results' },
    pop: { gives: 'element' },
    push: { takes: 'elements' },
    reverse: { gives: 'self' },
    shift: { gives: 'element' },
    slice: { gives: 'self' },
    some: { takes: 'callback' },
    sort: { takes: 'callback', gives: 'self' },
    splice: { takes: 'elements', gives: 'self' },
    unshift: { takes: 'elements' },
  }),
)

/** The result of `receiver.name(...inputs)`. */
export function callMethod(heap: Heap, receiver: Flow, name: string | undefined, inputs: Flow[]): Flow {
  const method = name && arrayMethods.get(name)
  if (!method) {
    if (name && builtInNames.has(name)) heap.escape([receiver, ...inputs])
    return heap.call(heap.read(receiver, name), inputs, receiver)
  }
  const result = heap.call(heap.readOwn(receiver, name), inputs, receiver)
  const results = newThing('array')
  heap.watch(receiver, (array) => {
    if (array.kind !== 'array') return
    const self = newFlow(array)
    if (method.takes === 'elements') for (const input of inputs) heap.link(input, array.elements)
    if (method.takes === 'callback' && inputs.length) {
      const given = [array.elements, name === 'sort' ? array.elements : newFlow(), self]
      heap.link(heap.call(inputs[0], given, inputs[1]), results.elements)
    }
    if (method.gives) {
      heap.link({ element: array.elements, self, results: newFlow(results) }[method.gives], result)
    }
  })
  return result
}
