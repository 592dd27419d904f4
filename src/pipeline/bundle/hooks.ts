import { hookParameters } from '../../engine/src/facts.ts'
import { memoise } from '../memoise.ts'
import type { Files, SourceFile } from '../project/files.ts'
import { isEnginePath, onDisk } from '../project/paths.ts'
import { textOf } from '../project/text.ts'

/** The project path of one of the engine's files. */
export type EngineFile = `${string}.ts`

const hookExport = new RegExp(`(?<=^export function )(${Object.keys(hookParameters).join('|')})\\b`, 'gm')

const hooksIn = memoise((file: SourceFile): string[] => textOf(file).match(hookExport) ?? [])

/** The engine's files that export a hook, in the order that they are called. */
export function hookedFiles(files: Files): EngineFile[] {
  return [...files.keys()]
    .filter((path): path is EngineFile => isEnginePath(path) && /(?<!\.d)\.ts$/.test(path))
    .filter((path) => hooksIn(files.get(path)!).length)
    .sort()
}

/** The module `scrimp:hooks`: a function for each hook, which calls that of each of these files. */
export function hooksModule(root: string, files: Files, paths: readonly EngineFile[]): string {
  const imports = paths.map(
    (path, index) => `import * as file${index} from ${JSON.stringify(onDisk(root, path))}`,
  )
  const hooks = Object.entries(hookParameters).map(([hook, parameters]) => {
    const calls = paths.flatMap((path, index) =>
      hooksIn(files.get(path)!).includes(hook) ? `file${index}.${hook}(${parameters})` : [],
    )
    return `export function ${hook}(${parameters}) { ${calls.join('; ')} }`
  })
  return [...imports, ...hooks].join('\n')
}
