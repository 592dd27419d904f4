import { execFile } from 'node:child_process'
import { existsSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import pLimit from 'p-limit'
import { packageFolder } from '../stores/tool-version.ts'

const limit = pLimit(availableParallelism())

/** The native compiler where it is in its usual place, which spares starting Node for its launcher. */
function command(): string[] {
  const folder = packageFolder(`@typescript/typescript-${process.platform}-${process.arch}`)
  const native = folder && join(folder, 'lib', process.platform === 'win32' ? 'tsc.exe' : 'tsc')
  return native && existsSync(native)
    ? [native]
    : [process.execPath, join(packageFolder('typescript')!, 'bin/tsc')]
}

/** Runs TypeScript in a process of its own, and gives what it printed: nothing, if all is well. */
export function runChecker(root: string, config: string, signal?: AbortSignal): Promise<string> {
  return limit(() => {
    signal?.throwIfAborted()
    const [program, ...launcher] = command()
    return new Promise<string>((resolve, reject) => {
      const options = { cwd: root, signal, maxBuffer: 2 ** 26 }
      execFile(program, [...launcher, '--project', config, '--pretty', 'false'], options, (error, output) => {
        if (error && (!output || typeof error.code !== 'number')) reject(error)
        else resolve(error ? output : '')
      })
    })
  })
}
