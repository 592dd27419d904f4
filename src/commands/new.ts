import type { Command } from 'commander'
import { BuildError } from '../problem.ts'

async function start(
  name: string | undefined,
  { template, list }: { template?: string; list?: boolean },
): Promise<void> {
  if (list) return console.log((await import('./new/templates.ts')).describeTemplates())
  if (name === undefined)
    throw new BuildError({ message: 'The game needs a name.\nGive one: scrimp new NAME' })
  const { createGame } = await import('./new/create.ts')
  const { describeCreation } = await import('./new/describe.ts')
  console.log(describeCreation(await createGame(process.cwd(), name, template)))
}

export function registerNew(program: Command): void {
  program
    .command('new')
    .description('start a game in src/games; in an empty project, add its scripts and release workflow too')
    .argument('[name]', 'lower-case letters, digits and hyphens')
    .option(
      '--template <name>',
      "start from a template, such as canvas or webgl, or from one of Scrimp's examples",
    )
    .option('--list', 'list the templates, and write nothing')
    .action(start)
}
