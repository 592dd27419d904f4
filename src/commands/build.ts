import type { Command } from 'commander'
import type { Effort } from '../packer/index.ts'
import { effortOption } from '../pipeline/terminal/effort-option.ts'
import { printProblems, sizeTable } from '../pipeline/terminal/outcomes.ts'
import { progressLine } from '../pipeline/terminal/progress.ts'

export function registerBuild(program: Command): void {
  program
    .command('build')
    .description('write dist/{game}.zip; exit 1 on an error or over budget')
    .argument('[games...]', 'the games to build (default: all)')
    .addOption(effortOption())
    .option('--json', 'print the outcome as JSON')
    .action(async (games: string[], { effort, json }: { effort: Effort; json?: boolean }) => {
      const { buildProject } = await import('../pipeline/build.ts')
      const { openProject } = await import('../pipeline/project/open.ts')
      const progress = progressLine()
      const outcomes = await buildProject(openProject(), { games, effort, report: progress.report }).finally(
        progress.clear,
      )
      printProblems(outcomes)
      console.log(json ? JSON.stringify(outcomes, null, 2) : sizeTable(outcomes))
      if (outcomes.some(({ ok }) => !ok)) process.exitCode = 1
    })
}
