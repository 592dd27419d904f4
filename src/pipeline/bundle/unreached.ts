import MagicString from 'magic-string'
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

export function pruner(sources: Omit<Sources, 'content'>): Pruner {
  const pure = pureEngineFunctions(sources)
  const files = sources.game.code.map((path) => sources.files.get(path)!)
  const marker = (file: SourceFile, { start }: QuietValue): string =>
    `"engine:value:${files.indexOf(file)}:${start}"`
  const rewrite = (replacement: (text: string, mark: string) => string): Code =>
    Object.fromEntries(
      files.map((file) => {
        const text = new MagicString(textOf(file))
        for (const value of outlineOf(file).quietValues.filter(({ calls }) =>
          calls.every((name) => pure.includes(name)),
        )) {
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
