import type { SizeRow } from '../packer/index.ts'
import { formOf } from './steps/forms.ts'
import { type GameBuild, readSettings } from './steps/game-build.ts'
import { count } from './terminal/count.ts'
import { table } from './terminal/table.ts'

/** `size --json` prints a list of these. */
export interface SizeReport {
  game: string
  bytes: number
  budget: number
  rows: SizeRow[]
  /** The paths of the content that no code uses. */
  unused: string[]
}

export async function sizeReport(build: GameBuild): Promise<SizeReport> {
  const form = formOf(build)
  const { unused } = await form.bundle(build)
  const zip = await form.zip(build)
  return {
    game: build.game.name,
    bytes: zip.length,
    budget: readSettings(build).budget,
    rows: await form.rows(build),
    unused: unused.map(({ path }) => path),
  }
}

export function describeSizes({ game, bytes, budget, rows, unused }: SizeReport): string {
  const kinds = new Map<string, number>()
  for (const row of rows) kinds.set(row.kind, (kinds.get(row.kind) ?? 0) + row.bytes)
  return [
    `${game}: ${count(bytes)} bytes, ${count(budget - bytes)} ${bytes > budget ? 'over' : 'under'} the budget of ${count(budget)}`,
    [...kinds]
      .sort(([, one], [, other]) => other - one)
      .map(([kind, total]) => `${kind} ${count(total)}`)
      .join(', '),
    '',
    table([
      ['bytes', 'share', 'kind', 'name', 'file'],
      ...rows.map((row) => [
        row.bytes,
        `${((100 * row.bytes) / bytes).toFixed(1)}%`.padStart(5),
        row.kind,
        row.name,
        row.kind === 'engine' ? '' : (row.file ?? ''),
      ]),
    ]),
    ...(unused.length
      ? ['', 'No code uses these, so they cost nothing:', ...unused.map((path) => `  ${path}`)]
      : []),
  ].join('\n')
}
