import type { Command } from 'commander'

export function registerSize(_program: Command): void {}
