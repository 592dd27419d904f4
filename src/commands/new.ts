import type { Command } from 'commander'

export function registerNew(_program: Command): void {}
