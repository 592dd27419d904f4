import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { BuildError, type Problem } from '../../problem.ts'
import { earlyReads } from '../bundle/early-reads.ts'
import { contentValues } from '../content/readers.ts'
import { memoise } from '../memoise.ts'
import { readFiles } from '../project/files.ts'
import { outlineIfAny } from '../project/outline.ts'
import { gameWorkFolder, isEnginePath, sharedFolder } from '../project/paths.ts'
import { isJavaScript, scopeOf } from '../project/scope.ts'
import { textOf } from '../project/text.ts'
import { writeAtomically, writeIfChanged } from '../stores/atomic.ts'
import { runChecker } from '../type-check/checker.ts'
import { compilerOptions, contractSource, globalsSource, pathFrom } from '../type-check/declarations.ts'
import { typeProblems } from '../type-check/diagnostics.ts'
import { type GameBuild, readScope } from './game-build.ts'

const editorHeading = '// Written by Scrimp, for editors. Remove this line to keep changes of your own.\n'

export async function writeEditorConfig({ root, game }: GameBuild): Promise<void> {
  const path = `${game.folder}/tsconfig.json`
  const from = (target: string): string => pathFrom(root, game.folder, target)
  const takesJavaScript = !!game.page || game.code.some(isJavaScript)
  const extensions = takesJavaScript ? ['ts', 'js'] : ['ts']
  const shared = from(sharedFolder)
  const data = takesJavaScript ? game.content.filter((each) => isJavaScript(each.path)) : []
  const config = {
    compilerOptions: { ...compilerOptions, ...(takesJavaScript && { allowJs: true }) },
    include: [
      // A page game's code may be anywhere in its folder, and it imports what it shares.
      ...extensions.flatMap((extension) =>
        game.page ? `**/*.${extension}` : [`src/**/*.${extension}`, `${shared}/**/*.${extension}`],
      ),
      from(`${gameWorkFolder(game.name)}/globals.ts`),
    ],
    exclude: [
      ...extensions.flatMap((extension) => [`**/*.test.${extension}`, `${shared}/**/*.test.${extension}`]),
      ...data.map((each) => from(each.path)),
    ],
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
  const options = {
    ...compilerOptions,
    ...(game.code.some(isJavaScript) && { allowJs: true, checkJs: true }),
  }
  await Promise.all([
    writeIfChanged(root, `${folder}/globals.ts`, globalsSource(root, files, game, scope)),
    writeIfChanged(root, `${folder}/contract.ts`, contractSource(root, game, scope)),
    writeIfChanged(
      root,
      `${folder}/tsconfig.json`,
      JSON.stringify({ compilerOptions: options, files: ['globals.ts', ...sources, 'contract.ts'] }),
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
  const check = async (): Promise<Problem[]> => {
    build.report({ type: 'work', game: game.name, name: 'check types' })
    const output = await runChecker(root, `${gameWorkFolder(game.name)}/tsconfig.json`, signal)
    const { errors, warnings } = typeProblems(build, scope, output)
    if (errors.length) throw new BuildError(...errors)
    const now = readFiles(root, new Map(), own)
    if (own.some((path) => now.get(path)?.hash !== files.get(path)!.hash)) throw new Outdated()
    return warnings
  }
  const inputs = [...own, ...[...files.keys()].filter(isEnginePath).sort()].map((path) => [
    path,
    files.get(path)!.hash,
  ])
  // An import may lead to a package or a file that no listing covers, so a pass of such a game is never kept.
  const imports = own.some((path) => /\bimport\b|\bfrom\s*['"]|<reference\s/.test(textOf(files.get(path)!)))
  const warnings = await (imports
    ? check()
    : store.get(['types', inputs, globalsSource(root, files, game, scope)], check)
  ).catch((error) => {
    if (!(error instanceof Outdated)) throw error
    return []
  })
  for (const problem of warnings) build.report({ type: 'warning', game: game.name, problem })
}

/** Fails a game that reads a top-level value before its file has run, which no type shows. */
export async function checkOrder(build: GameBuild): Promise<void> {
  const { root, files, game } = build
  const problems = await earlyReads({
    root,
    files,
    game,
    scope: readScope(build),
    content: await contentValues(build),
  })
  if (problems.length) throw new BuildError(...problems)
}
