import type { Command } from 'commander'
import { effortOption } from '../pipeline/terminal/effort-option.ts'
import { printProblems } from '../pipeline/terminal/outcomes.ts'
import { progressLine } from '../pipeline/terminal/progress.ts'
import { parseMoment } from '../playtest/flags.ts'
import type { EntryOptions } from './entry/prepare.ts'

export function registerEntry(program: Command): void {
  program
    .command('entry')
    .description(
      "write dist/{game}/ with all that the competition's form asks for; exit 1 if a rule is broken",
    )
    .argument('<game>', 'the game to enter')
    .addOption(effortOption())
    .option('--inputs <file or JSON>', 'inputs to play before the pictures are taken')
    .option('--at <ms>', 'the moment for the pictures, after the inputs', parseMoment, 1000)
    .option('--cover <file>', 'a PNG of your own for the cover')
    .option('--thumbnail <file>', 'a PNG of your own for the thumbnail')
    .option('--json', 'print the checks as JSON')
    .action(async (game: string, { json, ...options }: EntryOptions & { json?: boolean }) => {
      const { openProject } = await import('../pipeline/project/open.ts')
      const { describeEntry } = await import('./entry/describe.ts')
      const { prepareEntry } = await import('./entry/prepare.ts')
      const { report, clear } = progressLine()
      const { outcome, ...entry } = await prepareEntry(openProject(), game, { ...options, report }).finally(
        clear,
      )
      printProblems([outcome])
      console.log(json ? JSON.stringify(entry, null, 2) : describeEntry(entry))
      if (!entry.ok) process.exitCode = 1
    })
}
