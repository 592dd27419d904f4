import type { Command } from 'commander'
import { asDevCommand } from '../pipeline/server/options.ts'

export function registerDev(program: Command): void {
  asDevCommand(program.command('dev'))
}
