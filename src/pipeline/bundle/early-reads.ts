// A bundle makes each top-level variable a `var`, so one that is read too soon is `undefined` where a browser would
// have thrown. Whether a read is too soon depends on what gets called, so this runs the game's top level to see.

import { runInNewContext } from 'node:vm'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import type { AnyNode, Identifier, VariableDeclarator } from 'acorn'
import MagicString from 'magic-string'
import type { Problem } from '../../problem.ts'
import { isEnginePath } from '../project/paths.ts'
import { textOf } from '../project/text.ts'
import { browserGlobals } from '../stand-in/globals.ts'
import { standInPromises, withoutAsync } from '../stand-in/promises.ts'
import { newWorld } from '../stand-in/world.ts'
import { link } from './link.ts'
import type { Sources } from './modules.ts'
import { readBundle } from './reading.ts'

type Place = Required<Pick<Problem, 'file' | 'line' | 'column'>>

interface Read {
  use: Identifier
  definition: VariableDeclarator
}

/** A top level that takes longer is judged by what it has read so far. */
const mostMilliseconds = 5000

/** These ask whether it is there yet, as `var list = list || []` and a compiled enum do. */
function isProbe({ use, definition }: Read, parent: AnyNode): boolean {
  const isInOwn = use.start > definition.start && use.end <= definition.end
  return (
    (parent.type === 'UnaryExpression' && parent.operator === 'typeof') ||
    (isInOwn && parent.type === 'LogicalExpression')
  )
}

/** Has a bundle call `engineRead` before each read of a top-level variable, and `engineDefined` once it has a value. */
function instrument(code: string): { code: string; reads: Read[] } {
  const { program, parents, topLevel } = readBundle(code, { locations: true })
  const text = new MagicString(code)
  const reads: Read[] = []
  const definitions = new Set<VariableDeclarator>()
  for (const { defs, references } of topLevel.variables) {
    const definition: VariableDeclarator = defs[0]?.node
    if (defs.length !== 1 || definition.type !== 'VariableDeclarator' || !definition.init) continue
    definitions.add(definition)
    for (const reference of references.filter((each) => each.isRead())) {
      const read = { use: reference.identifier as Identifier, definition }
      const parent = parents.get(read.use)
      if (!parent || isProbe(read, parent)) continue
      const { start, end } = reference.isWrite() ? parent : read.use
      const key = parent.type === 'Property' && parent.shorthand ? `${read.use.name}:` : ''
      text
        .prependRight(start, `${key}(engineRead(${reads.push(read) - 1},${read.use.name}),`)
        .appendLeft(end, ')')
    }
  }
  for (const { start, init } of definitions)
    text.prependRight(init!.start, `engineDefined(${start},`).appendLeft(init!.end, ')')
  for (const node of program.body) if (node.type.startsWith('Export')) text.remove(node.start, node.end)
  return { code: `"use strict";${text}`, reads }
}

/** The first read of each variable that came before its definition. */
function run(bundle: string): Read[] {
  const { code, reads } = instrument(bundle)
  const defined = new Set<number>()
  const early = new Map<unknown, Read>()
  const ignore = (): void => {}
  const host = {
    size: { width: 1280, height: 720 },
    pads: [],
    consult: ignore,
    log: ignore,
    startSound: ignore,
  }
  const globals = {
    ...{ structuredClone, atob, btoa, URL, URLSearchParams, TextDecoder, TextEncoder },
    ...browserGlobals({ ...host, world: newWorld() }),
    ...standInPromises().globals,
    engineRead(index: number, value: unknown): void {
      const { definition } = reads[index]
      if (value === undefined && !defined.has(definition.start) && !early.has(definition))
        early.set(definition, reads[index])
    },
    engineDefined(start: number, value: unknown): unknown {
      defined.add(start)
      return value
    },
  }
  try {
    runInNewContext(`(() => {${code}\n})()`, globals, { timeout: mostMilliseconds })
  } catch {
    // It comes of an early read, or of the stand-in browser, or else the dev server and `check` will show it.
  }
  return [...early.values()]
}

function advice({ scope }: Sources, use: Place, definition: Place): string {
  if (use.file === definition.file)
    return 'Move the definition up, or read it only once the game has started.'
  const order = [use, definition].every(({ file }) => scope.scripts.includes(file))
    ? 'Shared files run first, and files run in order of their paths. Move it to a file that runs sooner'
    : 'Scripts run before modules, and in a circle of imports one module must run first. Move it to a file that runs sooner'
  return `${order}, or read it in a function that runs later.`
}

/** A problem for each of a game's top-level values that is read before its definition has run. */
export async function earlyReads(sources: Sources): Promise<Problem[]> {
  const linked = await link(sources, 'scrimp:game', [], { format: 'esm', supported: withoutAsync })
  const early = run(linked.code)
  if (!early.length) return []
  const map = new TraceMap(linked.sourceMap())
  const placeOf = ({ loc }: AnyNode): Place | undefined => {
    const { source, line, column } = originalPositionFor(map, loc!.start)
    return source && !isEnginePath(source) && !source.includes('node_modules/')
      ? { file: source, line, column: column + 1 }
      : undefined
  }
  return early.flatMap((read) => {
    const [use, definition] = [placeOf(read.use), placeOf(read.definition.id)]
    if (!use || !definition) return []
    // The bundler numbers a name that two files use.
    const file = sources.files.get(use.file)
    const written =
      file &&
      textOf(file)
        .split('\n')
        [use.line - 1].slice(use.column - 1)
    const name = /^[\p{ID_Continue}$]+/u.exec(written ?? '')?.[0] ?? read.use.name
    const cause = `${name} is read here before it has a value: ${definition.file}:${definition.line} defines it, and has not run yet.`
    return [{ ...use, message: `${cause}\n${advice(sources, use, definition)}` }]
  })
}
