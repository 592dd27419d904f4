import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { hashOf } from '../project/files.ts'
import { kitRoot } from '../project/paths.ts'

let known: string | undefined

/** The folder of one of Scrimp's dependencies, found by hand as many do not export their `package.json`. */
export function packageFolder(name: string): string | undefined {
  const searched = createRequire(import.meta.url).resolve.paths(name) ?? []
  return searched
    .map((folder) => join(folder, name))
    .find((folder) => existsSync(join(folder, 'package.json')))
}

function manifestOf(folder: string): { version: string; dependencies: Record<string, string> } {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
}

/** Changes with the source of the pipeline, the packer and the art optimiser, and with the version of any dependency. */
export function toolVersion(): string {
  if (!known) {
    const sources = ['src/art', 'src/packer', 'src/pipeline'].flatMap((folder) =>
      readdirSync(join(kitRoot, folder), { recursive: true, encoding: 'utf8' })
        .filter((name) => /(?<!\.test)\.ts$/.test(name))
        .sort()
        .map((name) => readFileSync(join(kitRoot, folder, name), 'utf8')),
    )
    const versions = Object.keys(manifestOf(kitRoot).dependencies).map((name) => {
      const folder = packageFolder(name)
      return folder && manifestOf(folder).version
    })
    known = hashOf(JSON.stringify([sources, versions, process.versions.node]))
  }
  return known
}
