import type { Command } from 'commander'

export function registerNew(program: Command): void {
  program
    .command('new')
    .description('start a game in src/games; in an empty project, add its scripts and release workflow too')
    .argument('<name>', 'lower-case letters, digits and hyphens')
    .option('--template <example>', "start from a copy of one of Scrimp's examples")
    .action(async (name: string, { template }: { template?: string }) => {
      const { createGame } = await import('./new/create.ts')
      const { describeCreation } = await import('./new/describe.ts')
      console.log(describeCreation(await createGame(process.cwd(), name, template)))
    })
}
