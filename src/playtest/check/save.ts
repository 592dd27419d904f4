import { mkdir, readdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { workFolder } from '../../pipeline/project/paths.ts'
import { writeAtomically } from '../../pipeline/stores/atomic.ts'
import type { SavedFinding } from '../player/input.ts'
import type { Report } from './findings.ts'

export function findingsFolder(game: string): string {
  return `${workFolder}/findings/${game}`
}

/** Replaces a game's saved findings with a report's. It gives the path of each, and then that of the way to the goal, or as near as was found. */
export async function saveFindings(
  root: string,
  { game, findings, goal }: Report,
  goalSource = '',
): Promise<string[]> {
  const folder = findingsFolder(game)
  const solution = goal?.reached ? [{ kind: 'goal', message: goalSource, inputs: goal.inputs }] : []
  const { inputs, map } = goal?.closest ?? {}
  const closest = inputs
    ? [{ kind: 'closest', message: `As near as it came to ${goalSource}`, inputs, map }]
    : []
  const all: Omit<SavedFinding, 'game'>[] = [...findings, ...solution, ...closest]
  const paths = all.map(({ kind }, index) => {
    const earlier = all.slice(0, index).filter((other) => other.kind === kind).length
    return `${folder}/${kind}${earlier ? `-${earlier + 1}` : ''}.json`
  })
  if (all.length) await mkdir(join(root, folder), { recursive: true })
  for (const [index, { kind, message, inputs, map }] of all.entries()) {
    const saved: SavedFinding = { game, kind, message, inputs, map }
    await writeAtomically(root, paths[index], `${JSON.stringify(saved, null, 2)}\n`)
  }
  for (const name of await readdir(join(root, folder)).catch(() => [])) {
    const path = `${folder}/${name}`
    if (name.endsWith('.json') && !paths.includes(path)) await rm(join(root, path), { force: true })
  }
  return paths
}
