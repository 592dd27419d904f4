import { parse } from '@babel/parser'
import type { Node } from '@babel/types'
import MagicString from 'magic-string'
import { memoise } from '../memoise.ts'
import type { SourceFile } from '../project/files.ts'
import { outlineOf } from '../project/outline.ts'
import { isEnginePath } from '../project/paths.ts'
import type { QuietValue } from '../project/quiet-values.ts'
import { engineIndex } from '../project/scope.ts'
import { textOf } from '../project/text.ts'
import type { Sources } from './modules.ts'

type Code = Record<string, string>

/** Finds the top-level values that a game never reads, in two bundles: one with them marked, one without them. */
export interface Pruner {
  /** Source in which the bundler can drop any such value, and each that it keeps leaves a marker. */
  marked: Code
  /** Source less the values whose markers are not in that bundle. Lines and columns stay as they were. */
  pruned(bundle: string): Code
}

function pureEngineFunctions({ files, scope }: Omit<Sources, 'content'>): string[] {
  const engine = [...files.values()].filter(({ path }) => isEnginePath(path) && path.endsWith('.ts'))
  const annotated = engine.flatMap(
    (file) => textOf(file).match(/(?<=@__NO_SIDE_EFFECTS__ \*\/\s+export function )\w+/g) ?? [],
  )
  return annotated.filter((name) =>
    scope.globals.some((each) => each.name === name && each.module === engineIndex),
  )
}

function isHook(node: Node): boolean {
  if (node.type === 'ClassAccessorProperty' || node.type === 'Decorator') return true
  if ('generator' in node && node.generator) return true
  if ('kind' in node && (node.kind === 'get' || node.kind === 'set')) return true
  if ('key' in node && node.key.type === 'Identifier' && /^(toString|valueOf)$/.test(node.key.name))
    return true
  if (node.type === 'Identifier') return /^(Proxy|Symbol|prototype|definePropert(y|ies))$/.test(node.name)
  if (node.type === 'ImportDeclaration') return !node.source.value.startsWith('.')
  if (node.type === 'VariableDeclarator') return node.id.type === 'Identifier' && node.id.name === 'Math'
  if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') return false
  const { object, property } = node.left
  return [object, property].some(
    (part) => part.type === 'Identifier' && /^(Math|toString|valueOf)$/.test(part.name),
  )
}

function someNode(value: unknown, test: (node: Node) => boolean): boolean {
  if (Array.isArray(value)) return value.some((each) => someNode(each, test))
  const node = value as Node | null
  return !!node?.type && (test(node) || Object.values(node).some((each) => someNode(each, test)))
}

/** Whether a file may make a read, a spread, a sum or `Math` run code. A package that it imports may do anything. */
const hasHooks = memoise((file: SourceFile): boolean =>
  someNode(
    parse(textOf(file), {
      sourceType: 'module',
      plugins: ['typescript', 'decorators', 'decoratorAutoAccessors'],
      errorRecovery: true,
    }).program,
    isHook,
  ),
)

export function pruner(sources: Omit<Sources, 'content'>): Pruner {
  const pure = pureEngineFunctions(sources)
  const files = sources.game.code.map((path) => sources.files.get(path)!)
  const isQuiet = ({ calls, isPlain }: QuietValue): boolean =>
    isPlain || (calls.every((name) => pure.includes(name)) && !files.some(hasHooks))
  const marker = (file: SourceFile, { start }: QuietValue): string =>
    `"engine:value:${files.indexOf(file)}:${start}"`
  const rewrite = (replacement: (text: string, mark: string) => string): Code =>
    Object.fromEntries(
      files.map((file) => {
        const text = new MagicString(textOf(file))
        for (const value of outlineOf(file).quietValues.filter(isQuiet)) {
          text.update(
            value.start,
            value.end,
            replacement(text.original.slice(value.start, value.end), marker(file, value)),
          )
        }
        return [file.path, text.toString()]
      }),
    )
  return {
    marked: rewrite((text, mark) => `/* @__PURE__ */ (() => [${mark}, ${text}][1])()`),
    pruned: (bundle) =>
      rewrite((text, mark) => (bundle.includes(mark) ? text : `0${text.slice(1).replace(/[^\n]/g, ' ')}`)),
  }
}
