import { hookParameters } from '../../engine/src/facts.ts'
import type { Files } from '../project/files.ts'
import { isEnginePath, onDisk } from '../project/paths.ts'
import { textOf } from '../project/text.ts'

/** The project path of one of the engine's files. */
export type EngineFile = `${string}.ts`

const hookExport = new RegExp(`(?<=^export function )(${Object.keys(hookParameters).join('|')})\\b`, 'gm')

function hooksIn(files: Files, path: string): string[] {
  return textOf(files.get(path)!).match(hookExport) ?? []
}

/** The engine's files that export a hook, in the order that they are called. */
export function hookedFiles(files: Files): EngineFile[] {
  return [...files.keys()]
    .filter((path): path is EngineFile => isEnginePath(path) && /(?<!\.d)\.ts$/.test(path))
    .filter((path) => hooksIn(files, path).length)
    .sort()
}

/** The module `scrimp:hooks`: a function for each hook, which calls that of each of these files. */
export function hooksModule(root: string, files: Files, paths: readonly EngineFile[]): string {
  const imports = paths.map(
    (path, index) => `import * as file${index} from ${JSON.stringify(onDisk(root, path))}`,
  )
  const hooks = Object.entries(hookParameters).map(([hook, parameters]) => {
    const calls = paths.flatMap((path, index) =>
      hooksIn(files, path).includes(hook) ? `file${index}.${hook}(${parameters})` : [],
    )
    return `export function ${hook}(${parameters}) { ${calls.join('; ')} }`
  })
  return [...imports, ...hooks].join('\n')
}
