import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { BuildError } from '../../problem.ts'
import { memoise } from '../memoise.ts'
import { readFiles, type SourceFile } from '../project/files.ts'
import { type Outline, outlineOf } from '../project/outline.ts'
import { gameWorkFolder, isEnginePath, sharedFolder } from '../project/paths.ts'
import { scopeOf } from '../project/scope.ts'
import { textOf } from '../project/text.ts'
import { writeAtomically, writeIfChanged } from '../stores/atomic.ts'
import { runChecker } from '../type-check/checker.ts'
import { compilerOptions, contractSource, globalsSource, pathFrom } from '../type-check/declarations.ts'
import { typeProblems } from '../type-check/diagnostics.ts'
import { type GameBuild, readScope } from './game-build.ts'

const editorHeading = '// Written by Scrimp, for editors. Remove this line to keep changes of your own.\n'

/** The editor needs its completions most while the code is broken. */
function outlineIfAny(file: SourceFile): Outline {
  try {
    return outlineOf(file)
  } catch {
    const isModule = /^(import|export)\b/m.test(`${file.content}`)
    return {
      declared: [],
      exported: [],
      exportsAllOf: [],
      quietValues: [],
      moduleLine: isModule ? 1 : undefined,
    }
  }
}

async function writeEditorConfig({ root, game }: GameBuild): Promise<void> {
  const path = `${game.folder}/tsconfig.json`
  const from = (target: string): string => pathFrom(root, game.folder, target)
  const config = {
    compilerOptions,
    include: [
      'src/**/*.ts',
      `${from(sharedFolder)}/**/*.ts`,
      from(`${gameWorkFolder(game.name)}/globals.ts`),
    ],
    exclude: ['**/*.test.ts', `${from(sharedFolder)}/**/*.test.ts`],
  }
  const text = `${editorHeading}${JSON.stringify(config, null, 2)}\n`
  const old = await readFile(join(root, path), 'utf8').catch(() => editorHeading)
  if (old === text || !old.startsWith(editorHeading)) return
  await writeAtomically(root, path, text).catch((error: NodeJS.ErrnoException) => {
    // The game's folder has just been deleted or renamed, and must not be made again.
    if (error.code !== 'ENOENT') throw error
  })
}

/** Writes the files through which the type checker and the editor see a game's globals. */
export const declare = memoise(async (build: GameBuild): Promise<void> => {
  const { root, files, game } = build
  const folder = gameWorkFolder(game.name)
  const scope = scopeOf(game, files, outlineIfAny)
  const sources = [...game.code, ...game.declarations].map((path) => pathFrom(root, folder, path))
  await Promise.all([
    writeIfChanged(root, `${folder}/globals.ts`, globalsSource(root, files, game, scope)),
    writeIfChanged(root, `${folder}/contract.ts`, contractSource(root, game, scope)),
    writeIfChanged(
      root,
      `${folder}/tsconfig.json`,
      JSON.stringify({ compilerOptions, files: ['globals.ts', ...sources, 'contract.ts'] }),
    ),
    writeEditorConfig(build),
  ])
})

/** The checker reads the disk, so its verdict is on this build only if the disk still matches it afterwards. */
class Outdated extends Error {}

export async function checkTypes(build: GameBuild): Promise<void> {
  const { root, files, game, store, signal } = build
  const scope = readScope(build)
  await declare(build)
  const own = [...game.code, ...game.declarations]
  const check = async (): Promise<true> => {
    build.report({ type: 'work', game: game.name, name: 'check types' })
    const output = await runChecker(root, `${gameWorkFolder(game.name)}/tsconfig.json`, signal)
    if (output) throw new BuildError(...typeProblems(root, game, scope, output))
    const now = readFiles(root, new Map(), own)
    if (own.some((path) => now.get(path)?.hash !== files.get(path)!.hash)) throw new Outdated()
    return true
  }
  const inputs = [...own, ...[...files.keys()].filter(isEnginePath).sort()].map((path) => [
    path,
    files.get(path)!.hash,
  ])
  // An import may lead to a package or a file that no listing covers, so a pass of such a game is never kept.
  const imports = own.some((path) => /\bimport\b|\bfrom\s*['"]|<reference\s/.test(textOf(files.get(path)!)))
  await (imports
    ? check()
    : store.get(['types', inputs, globalsSource(root, files, game, scope)], check)
  ).catch((error) => {
    if (!(error instanceof Outdated)) throw error
  })
}
