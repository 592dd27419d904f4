import { mkdir, readdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { workFolder } from '../../pipeline/project/paths.ts'
import { writeAtomically } from '../../pipeline/stores/atomic.ts'
import type { SavedFinding } from '../player/input.ts'
import type { Report } from './findings.ts'

export function findingsFolder(game: string): string {
  return `${workFolder}/findings/${game}`
}

/** Replaces a game's saved findings with a report's. It gives the path of each, and then the solution's. */
export async function saveFindings(
  root: string,
  { game, findings, goal }: Report,
  goalSource = '',
): Promise<string[]> {
  const folder = findingsFolder(game)
  const solution = goal?.reached ? [{ kind: 'goal', message: goalSource, inputs: goal.inputs }] : []
  const all = [...findings, ...solution]
  const paths = all.map(({ kind }, index) => {
    const earlier = all.slice(0, index).filter((other) => other.kind === kind).length
    return `${folder}/${kind}${earlier ? `-${earlier + 1}` : ''}.json`
  })
  if (all.length) await mkdir(join(root, folder), { recursive: true })
  for (const [index, { kind, message, inputs }] of all.entries()) {
    const saved: SavedFinding = { game, kind, message, inputs }
    await writeAtomically(root, paths[index], `${JSON.stringify(saved, null, 2)}\n`)
  }
  for (const name of await readdir(join(root, folder)).catch(() => [])) {
    const path = `${folder}/${name}`
    if (name.endsWith('.json') && !paths.includes(path)) await rm(join(root, path), { force: true })
  }
  return paths
}
