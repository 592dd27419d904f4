import type { AnyNode } from 'acorn'
import type { Variable } from 'eslint-scope'
import { childrenOf, type Syntax } from './syntax.ts'

/** Text, and the offset in the code before a pass that it came from. */
export interface Chunk {
  text: string
  at: number
}

/** Writes code out again, for a pass that changes some of it. */
export interface Printer {
  chunks: Chunk[]
  /** What to write for a variable, wherever it stands. */
  spellings: Map<Variable, string>
  add(text: string, at: number): void
  print(node: AnyNode): void
  /** Passes over the pass's own way of printing this node, but not those in it. */
  printAsIs(node: AnyNode): void
  /** The code between two offsets, which holds these nodes. */
  printAround(start: number, end: number, nodes: AnyNode[]): void
  /** Gives a variable a name that nothing else has, so that it can be used where its own is hidden. */
  setApart(variable: Variable): string
}

/** `printsOwn` may print a node itself, and says whether it did. */
export function printer({ code, variables }: Syntax, printsOwn: (node: AnyNode) => boolean): Printer {
  const chunks: Chunk[] = []
  const spellings = new Map<Variable, string>()
  let prefix = 'engineMoved'
  while (code.includes(prefix)) prefix += '_'
  const add = (text: string, at: number): void => void chunks.push({ text, at })

  function printAround(start: number, end: number, nodes: AnyNode[]): void {
    let at = start
    for (const node of nodes.toSorted((one, other) => one.start - other.start)) {
      add(code.slice(at, node.start), at)
      print(node)
      at = node.end
    }
    add(code.slice(at, end), at)
  }

  function print(node: AnyNode): void {
    if (!printsOwn(node)) printAsIs(node)
  }

  function printAsIs(node: AnyNode): void {
    const spelling = spellings.get(variables.get(node)!)
    if (spelling) add(spelling, node.start)
    else if (node.type === 'Property' && node.shorthand) {
      // `__proto__: value` would set the prototype.
      const key = code.slice(node.key.start, node.key.end)
      add(key === '__proto__' ? '["__proto__"]:' : `${key}:`, node.start)
      print(node.value)
    } else printAround(node.start, node.end, childrenOf(node))
  }

  function setApart(variable: Variable): string {
    spellings.set(variable, prefix + (variable.identifiers[0] as AnyNode).start)
    return spellings.get(variable)!
  }

  return { chunks, spellings, add, print, printAsIs, printAround, setApart }
}
