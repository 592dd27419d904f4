import type { Command } from 'commander'
import type { Effort } from '../packer/index.ts'
import { effortOption } from '../pipeline/terminal/effort-option.ts'
import { describeProblem } from '../pipeline/terminal/outcomes.ts'
import { progressLine } from '../pipeline/terminal/progress.ts'

interface Flags {
  output: string
  effort: Effort
  json?: boolean
}

export function registerPack(program: Command): void {
  program
    .command('pack')
    .description('make the smallest zip of any game, with no project')
    .argument('<input>', 'an HTML file, a folder with index.html, or a zip')
    .requiredOption('-o, --output <file>', 'the zip to write')
    .addOption(effortOption())
    .option('--json', 'print the sizes, their rows and the delay as JSON')
    .action(async (input: string, { output, effort, json }: Flags) => {
      const { describePack, packEntry } = await import('../pipeline/sites/pack-entry.ts')
      const progress = progressLine()
      const onProgress = (done: number, total: number): void =>
        progress.report({ type: 'progress', game: input, done, total })
      const report = await packEntry(input, output, effort, { onProgress }).finally(progress.clear)
      for (const warning of report.warnings) console.error(describeProblem('warning', warning))
      console.log(json ? JSON.stringify(report, null, 2) : describePack(report))
    })
}
