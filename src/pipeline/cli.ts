// Watches and serves the current folder's games, and lives through every error in them.
import { Command } from 'commander'
import { asDevCommand } from './server/options.ts'
import { exitOnError } from './terminal/outcomes.ts'

await exitOnError(() => asDevCommand(new Command('npm run cli --')).parseAsync())
