import type { Command } from 'commander'
import type { Effort } from '../packer/index.ts'
import { effortOption } from '../pipeline/terminal/effort-option.ts'
import { progressLine } from '../pipeline/terminal/progress.ts'

export function registerSize(program: Command): void {
  program
    .command('size')
    .description("show where a zip's bytes go, and the content that no code uses")
    .argument('[games...]', 'the games to measure (default: all)')
    .addOption(effortOption())
    .option('--json', 'print the rows as JSON')
    .action(async (games: string[], { effort, json }: { effort: Effort; json?: boolean }) => {
      const { chooseGames, openProject } = await import('../pipeline/project/open.ts')
      const { describeSizes, sizeReport } = await import('../pipeline/size-report.ts')
      const { gameBuild } = await import('../pipeline/steps/game-build.ts')
      const project = openProject()
      const { report, clear } = progressLine()
      const reports = await Promise.all(
        chooseGames(project, games).map((game) => sizeReport(gameBuild(project, game, { effort, report }))),
      ).finally(clear)
      console.log(json ? JSON.stringify(reports, null, 2) : reports.map(describeSizes).join('\n\n'))
    })
}
