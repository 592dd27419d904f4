import type { AnyNode } from 'acorn'
import { lineStarts } from '../code/lines.ts'
import { isFunction, readSyntax, someEager, usesOwnCall } from '../code/syntax.ts'
import type { CodeKind } from '../types.ts'
import type { PageScript } from './scripts.ts'
import { remove } from './tree.ts'

/** Whether nothing but white space is parsed between two scripts. */
function areNeighbours({ element }: PageScript, next: PageScript): boolean {
  const siblings = element.parentNode!.childNodes
  const between = siblings.slice(siblings.indexOf(element) + 1, siblings.indexOf(next.element))
  return (
    next.element.parentNode === element.parentNode &&
    between.every((node) => node.nodeName === '#comment' || ('value' in node && !node.value.trim()))
  )
}

/** The two as one script, unless the first could then tell: a declaration takes effect from the top of its script. */
function joined(first: string, second: string): string | undefined {
  const [one, two] = [first, second].map((code) => readSyntax(code, 'script'))
  const later = new Map(two.topLevel.map(({ name, defs }) => [name, defs]))
  const isVar = (name: string): boolean =>
    later.get(name)!.every(({ parent }) => parent?.type === 'VariableDeclaration' && parent.kind === 'var')
  const eager = new Set<AnyNode>()
  someEager(one.program, (node) => !eager.add(node))
  const looksAhead = (use: AnyNode & { name: string }): boolean => {
    const parent = one.parents.get(use)!
    return (
      later.has(use.name) &&
      (eager.has(use) || (parent.type === 'UnaryExpression' && parent.operator === 'typeof'))
    )
  }
  if (
    one.scopes[0].isStrict !== two.scopes[0].isStrict ||
    /\bdocument\.write/.test(first) ||
    one.topLevel.some(({ name }) => later.has(name) && !isVar(name)) ||
    [...one.globals].some(looksAhead)
  )
    return
  const code = `${first}\n;${second.replace(/^#!/, '//')}`
  try {
    readSyntax(code, 'script')
    return code
  } catch {
    // One declares with `let` what the other does with `var`.
  }
}

/** Joins neighbouring classic scripts, so that the packer sees as much as it can at once. */
export function joinScripts(scripts: PageScript[]): PageScript[] {
  const result: PageScript[] = []
  for (const script of scripts) {
    const last = result.at(-1)
    const code =
      last &&
      !last.isModule &&
      !script.isModule &&
      areNeighbours(last, script) &&
      joined(last.code, script.code)
    if (!code) {
      result.push({ ...script })
      continue
    }
    const lines = lineStarts(last.code).length
    last.origins = [
      ...last.origins,
      ...script.origins.map((origin) => ({ ...origin, line: origin.line + lines })),
    ]
    last.code = code
    remove(script.element)
  }
  return result
}

/** A script's code and kind. One that is a single function, called at once, is taken out of it, line for line. */
export function opened({ code, isModule }: PageScript): { code: string; kind: CodeKind } {
  if (isModule) return { code, kind: 'module' }
  const { program, scopes } = readSyntax(code, 'script')
  const statements = program.body.filter(
    (each) => each.type !== 'EmptyStatement' && !('directive' in each && each.directive),
  )
  const only =
    statements.length === 1 && statements[0].type === 'ExpressionStatement'
      ? statements[0].expression
      : undefined
  const call = only?.type === 'UnaryExpression' ? only.argument : only
  const callee = call?.type === 'CallExpression' && !call.arguments.length ? call.callee : undefined
  if (!callee || !isFunction(callee) || callee.body.type !== 'BlockStatement') return { code, kind: 'script' }
  const isPlain =
    !callee.id && !callee.async && !callee.generator && !callee.params.length && !usesOwnCall(callee)
  if (!isPlain || someEager(callee.body, ({ type }) => type === 'ReturnStatement'))
    return { code, kind: 'script' }
  const lines = code.slice(0, callee.body.start).replace(/[^\n]/g, '')
  return {
    code:
      (scopes[0].isStrict ? '"use strict";' : '') +
      lines +
      code.slice(callee.body.start + 1, callee.body.end - 1),
    kind: 'closure',
  }
}
