import type { Command } from 'commander'

export function registerPlan(program: Command): void {
  program
    .command('plan')
    .description('print the work that is pending since the last build, as a nomnoml diagram')
    .action(async () => {
      const { diff } = await import('../pipeline/diff.ts')
      const { plan } = await import('../pipeline/plan.ts')
      const { openProject } = await import('../pipeline/project/open.ts')
      const { isPageIn } = await import('../pipeline/steps/game-build.ts')
      const { lastBuilt } = await import('../pipeline/stores/records.ts')
      const { root, files } = openProject()
      console.log(plan(diff(lastBuilt(root, files), files), isPageIn(files)).getNomNoml())
    })
}
