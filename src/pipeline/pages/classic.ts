// A page's classic scripts, which share the window's scope and stay scripts of their own.
import { type TransformFailure, transform } from 'esbuild'
import { BuildError } from '../../problem.ts'
import { problemOf } from '../bundle/link.ts'
import type { SourceMap } from '../bundle/source-map.ts'
import type { Content } from '../project/game.ts'
import { outlineOf } from '../project/outline.ts'
import { textOf } from '../project/text.ts'
import type { GameBuild } from '../steps/game-build.ts'

/** A script in TypeScript, with its types taken out. */
export async function withoutTypes(
  build: GameBuild,
  path: string,
): Promise<{ code: string; sourceMap(): SourceMap }> {
  const file = build.files.get(path)!
  const { moduleLine } = outlineOf(file)
  if (moduleLine) {
    const message =
      'has an import or an export, but the page runs it as a classic script.\nAdd type="module" to its <script>.'
    throw new BuildError({ file: path, line: moduleLine, message })
  }
  const options = {
    loader: 'ts',
    target: 'es2022',
    sourcefile: path,
    sourcemap: true,
    sourcesContent: false,
    logLevel: 'silent',
  } as const
  const { code, map } = await transform(textOf(file), options).catch((failure: TransformFailure) => {
    throw new BuildError(...failure.errors.flatMap((message) => problemOf(build, {}, message)))
  })
  return { code, sourceMap: () => ({ ...JSON.parse(map), sources: [path] }) }
}

/** The content whose globals the scripts and the page's ids have not taken, and the part of it that the scripts name. */
export function contentFor(
  all: readonly Content[],
  scripts: string[],
  ids: string[],
): { free: Content[]; named: Content[] } {
  const code = scripts.join('\n').replace(/^\s*\/\/.*/gm, '')
  const taken = new Set([
    ...ids,
    ...(code.match(/(?<=\b(var|let|const|function|class)\s+)[\w$]+|(?<![\w$])[\w$]+_\w+(?=\s*=[^=])/g) ?? []),
  ])
  const words = new Set(code.match(/(?<![\p{ID_Continue}$"'/]|[^.]\.)[\p{ID_Continue}$]+/gu))
  const free = all.filter(({ global }) => !taken.has(global) && taken.add(global))
  return { free, named: free.filter(({ global }) => words.has(global)) }
}
