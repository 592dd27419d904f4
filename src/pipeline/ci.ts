// Builds the current folder's games once, logs each step, and stops at the first error.
import { Command } from 'commander'
import { buildProject } from './build.ts'
import { openProject } from './project/open.ts'
import { effortOption } from './terminal/effort-option.ts'
import { exitOnError, printProblems, sizeTable } from './terminal/outcomes.ts'

await exitOnError(async () => {
  const { effort } = new Command('npm run ci --').addOption(effortOption()).parse().opts()
  const outcomes = await buildProject(openProject(), {
    effort,
    stopAtFirstError: true,
    report(event) {
      if (event.type === 'step') console.log(`${event.game}: ${event.name}`)
    },
  })
  printProblems(outcomes)
  console.log(sizeTable(outcomes))
  if (outcomes.some(({ ok }) => !ok)) process.exitCode = 1
})
