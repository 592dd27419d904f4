import { type Command, InvalidArgumentError, Option } from 'commander'
import { effortOption } from '../terminal/effort-option.ts'
import type { DevOptions } from './serve.ts'

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text)
  throw new InvalidArgumentError('A port is a whole number up to 65535.')
}

/** Makes a command into the dev server: `scrimp dev` and `cli.ts` are the same thing. */
export function asDevCommand(command: Command): Command {
  return command
    .description('watch, zip as build does, and serve each game with hot reload and devtools')
    .option('--port <port>', 'the port to serve on; 0 picks a free one', parsePort, 3333)
    .option('--host', 'serve the local network too, and print a QR code for a phone')
    .option('--https', 'serve over HTTPS, with a certificate made here')
    .option('--open', 'open the browser')
    .addOption(new Option('--open-if-interactive').hideHelp())
    .addOption(effortOption())
    .action(async (options: DevOptions) => (await import('./serve.ts')).serve(options))
}
