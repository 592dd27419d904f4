// The competition's rules, as decisions on what has been read and played.

import { indexPath, type SiteFiles } from '../../packer/index.ts'
import { defaultSettings } from '../../pipeline/project/settings.ts'
import type { HostedRun } from '../../pipeline/sites/hosted.ts'
import type { Breach } from '../../pipeline/sites/rules.ts'
import { count } from '../../pipeline/terminal/count.ts'
import { formatProblem } from '../../problem.ts'
import { type Check, checkOf } from './check.ts'
import type { DryRun } from './dry-run.ts'

/** A game may set itself another budget, but the competition has only this one. */
const limit = defaultSettings.budget

const told = (breaches: Breach[], wanted: Breach['kind']): string[] =>
  breaches.flatMap(({ kind, problem }) => (kind === wanted ? formatProblem(problem).split('\n')[0] : []))

export function sizeFaults(bytes: number): string[] {
  return bytes > limit
    ? [`It is ${count(bytes)} bytes, which is ${count(bytes - limit)} over ${count(limit)}.`]
    : []
}

export function checkZip(name: string, bytes: number, files: SiteFiles, breaches: Breach[]): Check {
  return checkOf(name, `${count(bytes)} of ${count(limit)} bytes, with ${indexPath} at its top.`, [
    ...sizeFaults(bytes),
    ...(files.has(indexPath) ? [] : [`It has no ${indexPath} at its top.`]),
    ...told(breaches, 'missing'),
  ])
}

export function checkRequests(breaches: Breach[], runs: HostedRun[]): Check {
  const asked = [...new Set(runs.flatMap(({ outside }) => outside))]
  const isAsked = ({ found }: Breach): boolean => asked.some((address) => address.includes(found))
  const unseen = breaches.filter((breach) => !isAsked(breach))
  return checkOf(
    'requests',
    runs.length
      ? 'Nothing is loaded from outside.'
      : 'Its files name nothing outside. No browser watched it.',
    [...asked.map((address) => `It loads ${address}, from outside the zip.`), ...told(unseen, 'loads')],
    told(unseen, 'names').map((line) => `${line} That is allowed only as a link.`),
  )
}

export function checkStorage(names: string[], breaches: Breach[], runs: HostedRun[]): Check {
  const plain = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, '')
  const stored = [...new Set(runs.flatMap((run) => run.stored))]
  const common = stored.filter(
    (key) => !names.some((name) => plain(name) && plain(key).includes(plain(name))),
  )
  return checkOf(
    'storage',
    runs.length
      ? "It leaves other entries' keys alone."
      : 'Its code never clears localStorage. No browser watched it.',
    [
      ...told(breaches, 'clears'),
      ...(runs.every((run) => run.sparesOthers) ? [] : ["It removed another entry's key from localStorage."]),
    ],
    common.map((key) => `All entries share localStorage, so put the game's name in the key "${key}".`),
  )
}

export function checkPlay({ errors, moves }: DryRun): Check {
  return checkOf('play', `No error in ${moves} random moves, with no browser.`, errors)
}

export const repositoryCheck: Check = {
  name: 'source',
  result: 'not checked',
  notes: ['The form asks for a public repository.'],
}
