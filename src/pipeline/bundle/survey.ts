import type { AnyNode, CallExpression, Function as FunctionNode, Node } from 'acorn'
import { recursive, simple } from 'acorn-walk'
import type { Plugin } from 'esbuild'
import type { Feature } from '../../engine/src/facts.ts'
import { BuildError } from '../../problem.ts'
import type { SourceFile } from '../project/files.ts'
import { gameOf } from '../project/paths.ts'
import { contractForms } from '../project/scope.ts'
import { settingsOf } from '../project/settings.ts'
import { mayPutBoxesInNodes } from './boxes-in-nodes.ts'
import { cellFeatures } from './cells.ts'
import { link } from './link.ts'
import type { Sources } from './modules.ts'
import { importedName, isFixed, type Reading, readBundle } from './reading.ts'
import { pruner } from './unreached.ts'

export interface Survey {
  /** The paths of the content that its code reaches. */
  reached: string[]
  /** The features that follow from how it is written, and not from what it calls. */
  features: Feature[]
  /** Its source files, less the values that it never reads. */
  rewritten: Record<string, string>
  /** The game alone as one module, with `["engine:content:N"]` for the content whose index is N. */
  reading: Reading
}

/** Globals through which a game can neither reach the page nor have its code run later. */
const inert = new Set(
  `state console undefined NaN Infinity Math JSON Number String Boolean Array Object Map Set WeakMap WeakSet Date RegExp
  Error RangeError TypeError Symbol BigInt parseInt parseFloat isNaN isFinite structuredClone Uint8Array Int8Array
  Uint16Array Int16Array Uint32Array Int32Array Float32Array Float64Array innerWidth innerHeight devicePixelRatio`.split(
    /\s+/,
  ),
)

/** Nor do these lead to the page, though their events may run its code later. */
const webAudio = /^(\w+Node|Audio(Buffer|Context|Param)|OfflineAudioContext|PeriodicWave)$/

/** Whole, or the start of one that is put together from parts. */
const modifierCode = /\b(Control|Alt|Meta|Shift)(Left\b|Right\b|["'`$])|\bCapsLock\b/

const withoutEngine: Plugin = {
  name: 'without-engine',
  setup(bundler) {
    bundler.onResolve({ filter: /engine[\\/]src[\\/]index\.ts$/ }, () => ({ path: 'engine', external: true }))
  },
}

/** The function behind an export, where it is plain to see and can never be replaced. */
function exportedFunction({ program, topLevel }: Reading, name: string): FunctionNode | undefined {
  const local = program.body
    .flatMap((statement) => (statement.type === 'ExportNamedDeclaration' ? statement.specifiers : []))
    .find(({ exported }) => exported.type === 'Identifier' && exported.name === name)?.local
  const variable = topLevel.variables.find((each) => local?.type === 'Identifier' && each.name === local.name)
  if (!variable || !isFixed(variable)) return
  const { node } = variable.defs[0]
  const value = node.type === 'VariableDeclarator' && node.id.type === 'Identifier' ? node.init : node
  return /Function/.test(value?.type) && !value.async && !value.generator ? value : undefined
}

function isEmpty(hook: FunctionNode | undefined): boolean {
  return hook?.body.type === 'BlockStatement' && !hook.body.body.length
}

function returnsNothing(render: FunctionNode | undefined): boolean {
  if (render?.body.type !== 'BlockStatement') return false
  let nothing = true
  recursive(render.body as Node, undefined, {
    Function() {},
    ReturnStatement({ argument }) {
      if (argument && !(argument.type === 'UnaryExpression' && argument.operator === 'void')) nothing = false
    },
  })
  return nothing
}

/** Whether `render` calls the engine's `everyFrame` in a statement of its own, with no way to return before it. */
function isAlwaysRealTime(render: FunctionNode | undefined, { topLevel }: Reading): boolean {
  if (render?.body.type !== 'BlockStatement') return false
  const { defs = [], references = [] } = topLevel.set.get('everyFrame') ?? {}
  const call = render.body.body.find(
    (statement) =>
      statement.type === 'ExpressionStatement' &&
      statement.expression.type === 'CallExpression' &&
      references.some(({ identifier }) => identifier === (statement.expression as CallExpression).callee),
  )
  let isSure = !!call && defs[0].type === 'ImportBinding'
  recursive(render.body as Node, undefined, {
    Function() {},
    ReturnStatement({ start }) {
      isSure &&= start > call!.start
    },
  })
  return isSure
}

/** Whether every use of the engine's `viewport` is a call that ends in two plain zeros. */
function isCentred({ program, topLevel }: Reading): boolean {
  const centred = new Set<unknown>()
  simple(program, {
    CallExpression({ callee, arguments: given }) {
      const isZero = (node: AnyNode | undefined): boolean => node?.type === 'Literal' && node.value === 0
      if (isZero(given[4]) && isZero(given[5]) && given.every(({ type }) => type !== 'SpreadElement'))
        centred.add(callee)
    },
  })
  return topLevel.variables
    .filter((variable) => ['viewport', '*'].includes(importedName(variable)!))
    .every(({ references }) => references.every(({ identifier }) => centred.has(identifier)))
}

/** Bundles a game's code alone, with a marker in place of each piece of content, to see what it needs. */
export async function survey(sources: Omit<Sources, 'content'>): Promise<Survey> {
  const { files, game, scope } = sources
  const marker = (index: number): string => `"engine:content:${index}"`
  const content = new Map(game.content.map(({ path }, index) => [path, `[${marker(index)}]`]))
  const { marked, pruned } = pruner(sources)
  const { code } = await link({ ...sources, content, rewritten: marked }, 'scrimp:game', [], {
    format: 'esm',
    plugins: [withoutEngine],
  })
  const markers = new Set(code.match(/"engine:content:\d+"/g))

  const reading = readBundle(code)
  const exported = (name: string): FunctionNode | undefined => exportedFunction(reading, name)
  const features: Feature[] = []
  if (scope.contract.audioReady && !isEmpty(exported('audioReady'))) features.push('audioReady')
  if (scope.contract.renderBeat && !isEmpty(exported('renderBeat'))) {
    if (!scope.contract.beatsPerMinute) {
      const { file, line } = scope.contract.renderBeat
      throw new BuildError({
        file,
        line,
        message: `The game has renderBeat but no beatsPerMinute.\nAdd it: ${contractForms.beatsPerMinute}`,
      })
    }
    features.push('beats')
  }
  if (!returnsNothing(exported('render'))) features.push('endCallback')
  if (isAlwaysRealTime(exported('render'), reading)) features.push('alwaysRealTime')
  const browserNames = reading.globals
    .map(({ identifier }) => identifier.name)
    .filter((name) => !inert.has(name))
  if (browserNames.length) features.push('browser')
  const reachesPage = browserNames.some((name) => !webAudio.test(name))
  if (reachesPage) features.push('sharedPage')
  const data = game.content.filter(({ kind }) => kind === 'json').map(({ path }) => files.get(path)!.content)
  // A game that reaches the page may take a key's code from an event.
  if (reachesPage || modifierCode.test(code + data)) features.push('modifiers')
  // It may import one of the engine's files by its path.
  if (code.includes('engine$') || !isCentred(reading)) features.push('aligned')
  if (mayPutBoxesInNodes(reading)) features.push('nodeBoxes')
  if (settingsOf(files.get(game.settings)).storeState) features.push('storedState')
  const reached = game.content.filter((_, index) => markers.has(marker(index)))
  const artOf = (text: unknown): SourceFile | undefined =>
    files.get(
      game.content.find(({ kind }, index) => kind === 'art' && marker(index) === `"${text}"`)?.path ?? '',
    )
  features.push(...cellFeatures(reading, artOf))
  if (code.includes('engine$') || reached.some(({ kind }) => kind === 'sheet')) features.push('gaps')
  // What a game reads from the page or from text could be anything.
  const isOpen = reachesPage || reached.some(({ kind }) => kind === 'text' || kind === 'table')
  // The bundler imports every global, used or not, and may put a number after a name.
  const words = code.replace(/^(import \{[^}]*\} from .*|\/\/.*)$/gm, '') + data
  const hasDrawings = [...files.keys()].some(
    (path) => /\.svg$/i.test(path) && (gameOf(path) ?? game.name) === game.name,
  )
  // `crisp` may be given a cell, and art may be written out by hand.
  if (isOpen || hasDrawings || /\b(art|crisp)\d*\b|<[a-z]/.test(words)) features.push('drawnArt')
  if (isOpen || /\bart\b/.test(words)) features.push('particleArt')
  return {
    reading,
    features,
    rewritten: pruned(code),
    reached: reached.map(({ path }) => path),
  }
}
