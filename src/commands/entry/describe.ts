import { table } from '../../pipeline/terminal/table.ts'
import type { Check, EntryReport } from './check.ts'

const mostNotes = 5

function rowsOf({ name, result, notes }: Check): string[][] {
  const more = notes.length - mostNotes
  const [first, ...rest] = [...notes.slice(0, mostNotes), ...(more > 0 ? [`And ${more} more.`] : [])]
  return [[result === 'failed' ? 'FAILED' : result, name, first], ...rest.map((note) => ['', '', note])]
}

export function describeEntry({ game, ok, folder, checks }: EntryReport): string {
  const named = (wanted: Check['result']): string =>
    checks.flatMap(({ name, result }) => (result === wanted ? name : [])).join(', ')
  const verdict = ok
    ? `${folder}/ is written, and nothing that was checked breaks a rule.`
    : `${game} is not ready to enter. It failed: ${named('failed')}.`
  return `${table(checks.flatMap(rowsOf))}\n\n${verdict}`
}
