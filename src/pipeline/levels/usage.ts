// How a game's code uses its maps. Whatever is not understood here counts as a use of all that it could touch.

import type { AnyNode, Identifier } from 'acorn'
import type { Variable } from 'eslint-scope'
import { importedName, isFixed, keyOf, type Reading } from '../bundle/reading.ts'

export interface Usage {
  /** For each content index, the names that follow each mention of its global: `a.b.c` gives `[b, c]`. */
  chains: Map<number, string[][]>
  /** Every name of a property and every string in the code. */
  words: Set<string>
  /** The names of the properties whose values are passed on, or are indexed by something worked out. */
  opened: Set<string>
  /** Part of a map may reach something that lists its fields, such as `JSON.stringify`. */
  listed: boolean
  /** The tiles that the game may put in a map, or `true` for any. */
  placed: number[] | true
}

/** No list of fields comes out of these. */
const harmless = /^(state|Math|Number|String|Boolean|Array|Map|Set|parseInt|parseFloat|structuredClone)$/
/** These are never a record in a map. */
const plainField = /^(x|y|width|height|tileWidth|tileHeight|length|id)$/

function rootOf(node: AnyNode): AnyNode {
  if (node.type === 'MemberExpression') return rootOf(node.object)
  return node.type === 'CallExpression'
    ? rootOf(node.callee)
    : node.type === 'ChainExpression'
      ? rootOf(node.expression)
      : node
}

/** The bundle is a survey's: the game alone, with a marker for each piece of content. `maps` are the markers' indices. */
export function usageOf({ code, parents, topLevel, variableOf, globals }: Reading, maps: number[]): Usage {
  const browserNames = new Set<unknown>(
    globals.map(({ identifier }) => identifier).filter(({ name }) => !harmless.test(name)),
  )
  const mentions = (variable: Variable): Identifier[] =>
    variable.references.filter(({ init }) => !init).map(({ identifier }) => identifier as Identifier)

  const usage: Usage = { chains: new Map(), words: new Set(), opened: new Set(), listed: false, placed: [] }
  const engineNames = new Set<unknown>()
  /** The expressions at which chains end. */
  const ends: AnyNode[] = []
  /** A chain goes on through a variable that is only ever given this one value. */
  function chainsFrom(from: AnyNode): string[][] {
    const parent = parents.get(from)
    const key = parent?.type === 'MemberExpression' && parent.object === from && keyOf(parent)
    if (typeof key === 'string') return chainsFrom(parent!).map((rest) => [key, ...rest])
    if (parent?.type === 'VariableDeclarator' && parent.id.type === 'Identifier') {
      const alias = variableOf.get(parent.id)!
      if (isFixed(alias)) return mentions(alias).flatMap(chainsFrom)
    }
    ends.push(from)
    return [[]]
  }
  for (const variable of topLevel.variables) {
    const node = variable.defs[0].node as AnyNode
    const imported = importedName(variable)
    if (imported) {
      for (const mention of mentions(variable)) {
        engineNames.add(mention)
        if (imported !== 'setTile' && imported !== '*') continue
        const call = parents.get(mention)
        const tile =
          call?.type === 'CallExpression' && call.arguments.length === 4 ? call.arguments[3] : undefined
        const text = tile ? code.slice(tile.start, tile.end) : ''
        usage.placed = usage.placed !== true && /^-?\d+$/.test(text) ? [...usage.placed, +text] : true
      }
    }
    const marker =
      node.type === 'VariableDeclarator' && node.init && code.slice(node.init.start, node.init.end)
    const index = Number(/^\["engine:content:(\d+)"\]$/.exec(marker || '')?.[1])
    if (maps.includes(index)) usage.chains.set(index, mentions(variable).flatMap(chainsFrom))
  }

  /** Whether it could be a record or a list. */
  const mayHold = (node: AnyNode): boolean =>
    !/^(Literal|TemplateLiteral|(Binary|Unary|Update)Expression)$/.test(node.type) &&
    !(node.type === 'MemberExpression' && plainField.test(keyOf(node) ?? '')) &&
    !(
      node.type === 'CallExpression' &&
      /^(JSON\.stringify|String|Number|Math\.\w+)$/.test(code.slice(node.callee.start, node.callee.end))
    )
  const listedValues: AnyNode[] = []
  for (const [node, parent] of parents as Map<AnyNode, AnyNode>) {
    if (node.type === 'Literal') usage.words.add(`${node.value}`)
    if (node.type === 'TemplateElement') usage.words.add(node.value.cooked ?? '')
    if (node.type === 'ObjectPattern') {
      for (const property of node.properties) {
        const key = property.type === 'Property' ? keyOf(property) : undefined
        if (key) for (const set of [usage.words, usage.opened]) set.add(key)
      }
    }
    if (node.type === 'MemberExpression') {
      const key = keyOf(node) ?? ''
      usage.words.add(key)
      if (!(parent.type === 'MemberExpression' && parent.object === node && keyOf(parent)))
        usage.opened.add(key)
    }
    if (node.type === 'ForInStatement') listedValues.push(node.right)
    if (node.type === 'AssignmentExpression' && browserNames.has(rootOf(node.left)))
      listedValues.push(node.right)
    if (
      (node.type === 'CallExpression' || node.type === 'NewExpression') &&
      browserNames.has(rootOf(node.callee))
    )
      listedValues.push(...node.arguments.filter(({ type }) => !type.includes('Function')))
    // A browser's function that is kept under another name could be given anything.
    const isUsedThere =
      (parent?.type === 'MemberExpression' && parent.object === node) ||
      (parent && 'callee' in parent && parent.callee === node)
    if (
      /^(Identifier|MemberExpression)$/.test(node.type) &&
      !isUsedThere &&
      /^(console|JSON|Object|Reflect|window|globalThis|self)\b(\.\w+)?$/.test(
        code.slice(node.start, node.end),
      )
    )
      listedValues.push(node)
  }
  // Part of a map can be anywhere once it has gone somewhere other than straight to the engine.
  const getsAway = (node: AnyNode): boolean => {
    const parent = parents.get(node)
    if (!parent) return true
    if (!mayHold(node) || /^(TemplateLiteral|(Binary|Unary)Expression)$/.test(parent.type)) return false
    if (parent.type === 'MemberExpression') return parent.object === node && getsAway(parent)
    return !(parent.type === 'CallExpression' && engineNames.has(parent.callee))
  }
  usage.listed = ends.some(getsAway) && listedValues.some(mayHold)
  return usage
}
