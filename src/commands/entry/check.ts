/** One line of the list that `entry` ends with. Only `failed` is a broken rule. */
export interface Check {
  name: string
  result: 'passed' | 'failed' | 'warning' | 'not checked'
  notes: string[]
}

/** `entry --json` prints this. */
export interface EntryReport {
  game: string
  ok: boolean
  /** `null` if the game did not build, and so nothing was written. */
  folder: string | null
  checks: Check[]
}

/** A check whose result is the worst of what was found. `passed` is its note if nothing was. */
export function checkOf(name: string, passed: string, failures: string[], warnings: string[] = []): Check {
  const result = failures.length ? 'failed' : warnings.length ? 'warning' : 'passed'
  return { name, result, notes: result === 'passed' ? [passed] : [...failures, ...warnings] }
}
