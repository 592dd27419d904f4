// Brings a page's scripts into it, so that they run in the order that they did.
import { type AnyNode, parse } from 'acorn'
import { BuildError } from '../../problem.ts'
import { nodesIn, someEager } from '../code/syntax.ts'
import type { Origin } from '../types.ts'
import { bundleModules, type Read, type Source } from './bundle.ts'
import { indexPath } from './files.ts'
import { linkedFile, scriptKindOf } from './links.ts'
import { append, attributeOf, type Element, remove, textIn } from './tree.ts'

/** A script whose code is in the page, and may be rewritten. */
export interface PageScript {
  element: Element
  isModule: boolean
  code: string
  origins: Origin[]
}

/** Throws for a syntax error, at its place in the user's file. */
function syntaxOf({ path, text, line }: Source, isModule: boolean): AnyNode {
  try {
    return parse(text, { ecmaVersion: 'latest', sourceType: isModule ? 'module' : 'script' })
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number; column: number } }
    throw new BuildError({
      file: path,
      line: loc && loc.line + line - 1,
      column: loc && (loc.line > 1 || path !== indexPath) ? loc.column + 1 : undefined,
      message: `${message.replace(/ \(\d+:\d+\)$/, '')}.`,
    })
  }
}

interface Found extends Source {
  element: Element
  isModule: boolean
  isDeferred: boolean
  program: AnyNode
}

/** Nothing for a script that must stay as it is: one from outside, or one that other code may look at. */
function sourceOf(element: Element, read: Read): Found | undefined {
  const isModule = scriptKindOf(element) === 'module'
  const has = (name: string): boolean => attributeOf(element, name) !== undefined
  const path = has('src') ? linkedFile(element, read) : indexPath
  if (!path) return
  const line = has('src') ? 1 : (element.sourceCodeLocation?.startTag?.endLine ?? 1)
  const source = { path, line, text: has('src') ? read(path)! : textIn(element) }
  const program = syntaxOf(source, isModule)
  const isPlain = element.attrs.every(({ name }) =>
    /^(src|type|defer|async|crossorigin|integrity|charset|language)$/.test(name),
  )
  const knowsItsPlace =
    /\bcurrentScript\b/.test(source.text) ||
    (!isModule && path.includes('/') && /\bimport\s*\(/.test(source.text))
  if (!isPlain || knowsItsPlace) return
  return {
    ...source,
    element,
    isModule,
    program,
    isDeferred: isModule || (has('src') && (has('defer') || has('async'))),
  }
}

export interface Folded {
  /** In the order that they stand in the page. */
  scripts: PageScript[]
  paths: string[]
}

/** `known` has the origins of any file that is itself a bundle. */
export async function foldScripts(
  elements: Element[],
  read: Read,
  known: Record<string, Origin[]>,
): Promise<Folded> {
  const all = elements.filter(scriptKindOf).map((element) => ({ element, found: sourceOf(element, read) }))
  const found = all.flatMap((each) => each.found ?? [])
  const folded: Folded = { scripts: [], paths: [] }
  const asItIs = ({ path, text }: Found) => ({
    text,
    origins: known[path] ?? [{ line: 1, kind: 'code' as const, file: path }],
    paths: [path],
  })
  const add = (
    element: Element,
    isModule: boolean,
    { text, origins, paths }: ReturnType<typeof asItIs>,
  ): void => {
    element.attrs = isModule ? [{ name: 'type', value: 'module' }] : []
    folded.scripts.push({ element, isModule, code: text, origins })
    folded.paths.push(...paths)
  }
  for (const each of found) if (!each.isDeferred) add(each.element, false, asItIs(each))

  // Deferred scripts and modules take turns once the page is parsed. Neighbouring modules become one.
  const turns: Found[][] = []
  for (const each of found.filter(({ isDeferred }) => isDeferred)) {
    if (each.isModule && turns.at(-1)?.[0].isModule) turns.at(-1)!.push(each)
    else turns.push([each])
  }
  const standsAlone = ({ program, text }: Found): boolean =>
    !text.includes('import.meta') && !nodesIn(program).some(({ type }) => /^(Import|Export)/.test(type))
  const bundles = await Promise.all(
    turns.map((turn) =>
      !turn[0].isModule || (turn.length === 1 && standsAlone(turn[0]))
        ? asItIs(turn[0])
        : bundleModules(turn, read),
    ),
  )
  const programs = bundles.map(
    ({ text }, index) =>
      turns[index][0].isModule && nodesIn(parse(text, { ecmaVersion: 'latest', sourceType: 'module' })),
  )
  // Only the last turn can be left to the browser as a module. Any before it runs as a classic script, in a function.
  const needsModule = (nodes: AnyNode[]): boolean =>
    nodes.some(
      (node) =>
        node.type === 'ImportDeclaration' || (node.type === 'MetaProperty' && node.meta.name === 'import'),
    ) || someEager(nodes[0], (node) => node.type === 'AwaitExpression' || ('await' in node && node.await))
  const paths = bundles.flatMap((each) => each.paths.filter((path) => path !== indexPath))
  const leftDeferred = all.some(
    ({ element, found }) =>
      !found && (scriptKindOf(element) === 'module' || attributeOf(element, 'defer') !== undefined),
  )
  const cannotFold =
    leftDeferred ||
    // At the end of the body, the page is still loading.
    bundles.some(
      ({ text }, index) => text.includes('readyState') && !(programs[index] && index === turns.length - 1),
    ) ||
    elements.some((element) => attributeOf(element, 'type') === 'importmap') ||
    new Set(paths).size < paths.length ||
    programs.some(
      (nodes, index) =>
        nodes &&
        (nodes.some(({ type }) => type === 'ImportExpression') ||
          (index < turns.length - 1 && needsModule(nodes))),
    )
  if (cannotFold) return folded

  const body = elements.find(({ tagName }) => tagName === 'body')
  for (const [index, turn] of body ? turns.entries() : []) {
    const [{ element, isModule }] = turn
    const bundle = bundles[index]
    const staysModule = isModule && index === turns.length - 1
    for (const each of turn) remove(each.element)
    append(body!, element)
    add(
      element,
      staysModule,
      isModule && !staysModule
        ? { ...bundle, text: `(function(){"use strict";${bundle.text}\n})()` }
        : bundle,
    )
  }
  return folded
}
