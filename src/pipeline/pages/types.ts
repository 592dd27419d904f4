// A page game's type check, and the declarations that it shares with the editor.
import { BuildError } from '../../problem.ts'
import { memoise } from '../memoise.ts'
import type { PageKind } from '../project/page-game.ts'
import { gameOf, gameWorkFolder } from '../project/paths.ts'
import type { GameBuild } from '../steps/game-build.ts'
import { writeEditorConfig } from '../steps/type-check.ts'
import { writeIfChanged } from '../stores/atomic.ts'
import { runChecker } from '../type-check/checker.ts'
import { compilerOptions, jsonDeclaration, pathFrom } from '../type-check/declarations.ts'
import { pageTypeProblems } from '../type-check/diagnostics.ts'
import { contentFor } from './classic.ts'
import { needsCompiling } from './loader.ts'
import { reachOf } from './reach.ts'

const songType = '(output: AudioNode, loops?: boolean) => () => void'

const types: Record<PageKind, (index: number) => string> = {
  art: () => 'string',
  json: (index) => `typeof json${index}`,
  shader: () => 'string',
  song: () => songType,
  table: () => 'string[][]',
  text: () => 'string',
}

const modulesOf = (endings: string, type: string): string[] =>
  endings
    .split(' ')
    .map((ending) => `declare module '*${ending}' { const value: ${type}; export default value }`)

const importsSource = [
  "declare module '*.css' {}",
  ...modulesOf(
    '?raw ?url .svg .png .webp .jpg .jpeg .gif .avif .wav .mp3 .ogg .woff .woff2 .ttf .wasm .bin',
    'string',
  ),
  ...modulesOf('.glsl .vert .frag .vs .fs .vsh .fsh .txt', 'string'),
  ...modulesOf('.csv', 'string[][]'),
  ...modulesOf('.mid .midi .sbx', songType),
  'interface ImportMeta { readonly env: { DEV: boolean; PROD: boolean; MODE: string } }\n',
].join('\n')

function globalsSource({ files }: GameBuild, content: GameBuild['game']['content']): string {
  return [
    '// Written by Scrimp on each build.',
    '/// <reference path="./imports.d.ts" />',
    ...content.flatMap((each, index) => (each.kind === 'json' ? jsonDeclaration(each, index, files) : [])),
    'declare global {',
    ...content.map(
      ({ path, global, kind }, index) =>
        `  /** ${path.replaceAll('*/', '* /')} */\n  const ${global}: ${types[kind as PageKind](index)}`,
    ),
    '}\nexport {}\n',
  ].join('\n')
}

/** Writes the files through which the type checker and the editor see a page game's content. */
export const declarePage = memoise(async (build: GameBuild): Promise<void> => {
  const { root, game } = build
  const folder = gameWorkFolder(game.name)
  // The editor needs its completions most while the code is broken.
  const content = await reachOf(build).then(
    ({ globals }) => globals,
    () => contentFor(game.content, [], []).free,
  )
  await Promise.all([
    writeIfChanged(root, `${folder}/globals.ts`, globalsSource(build, content)),
    writeIfChanged(root, `${folder}/imports.d.ts`, importsSource),
    writeEditorConfig(build),
  ])
})

/** Checks the code that the page reaches. JavaScript is held to types only if it asks with `@ts-check`. */
export async function checkPageTypes(build: GameBuild): Promise<void> {
  const { root, files, game, signal } = build
  const code = (await reachOf(build)).sources.filter((path) => /\.[cm]?[jt]sx?$/.test(path))
  if (!code.some((path) => needsCompiling(path) || files.get(path)!.content.includes('@ts-check'))) return
  await declarePage(build)
  const folder = gameWorkFolder(game.name)
  const declarations = [...files.keys()].filter(
    (path) => gameOf(path) === game.name && path.endsWith('.d.ts'),
  )
  const config = {
    compilerOptions: { ...compilerOptions, allowJs: true },
    files: ['globals.ts', ...[...code, ...declarations].map((path) => pathFrom(root, folder, path))],
  }
  await writeIfChanged(root, `${folder}/tsconfig.json`, JSON.stringify(config))
  build.report({ type: 'work', game: game.name, name: 'check types' })
  const problems = pageTypeProblems(build, await runChecker(root, `${folder}/tsconfig.json`, signal))
  if (problems.length) throw new BuildError(...problems)
}
