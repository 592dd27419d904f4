// Each command imports its work only when it runs, so that none waits for another's libraries to load.
import { createRequire } from 'node:module'
import { Command } from 'commander'
import { exitOnError } from '../pipeline/terminal/outcomes.ts'
import { registerBuild } from './build.ts'
import { registerCheck } from './check.ts'
import { registerDev } from './dev.ts'
import { registerEntry } from './entry.ts'
import { registerExport } from './export.ts'
import { registerNew } from './new.ts'
import { registerPack } from './pack.ts'
import { registerPlan } from './plan.ts'
import { registerSize } from './size.ts'

const { version, description } = createRequire(import.meta.url)('../../package.json')
const program = new Command('scrimp')
  .description(description)
  .version(version)
  .showHelpAfterError('Add --help for usage.')

for (const register of [
  registerNew,
  registerDev,
  registerBuild,
  registerSize,
  registerPack,
  registerCheck,
  registerExport,
  registerEntry,
  registerPlan,
]) {
  register(program)
}

await exitOnError(() => program.parseAsync())
