import { once } from 'node:events'
import { createServer, type Server } from 'node:http'
import { createServer as createSecureServer } from 'node:https'
import type { AddressInfo } from 'node:net'
import type { Effort } from '../../packer/index.ts'
import { BuildError } from '../../problem.ts'
import { openProject } from '../project/open.ts'
import { logWorkshop } from '../watch/log.ts'
import { openWorkshop } from '../watch/workshop.ts'
import { createApp } from './app.ts'
import { networkAddresses, ownNames } from './guard.ts'
import { serveSockets } from './sockets.ts'

export interface DevOptions {
  port: number
  host?: boolean
  https?: boolean
  open?: boolean
  openIfInteractive?: boolean
  effort: Effort
}

async function listen(root: string, { port, host = false, https }: DevOptions): Promise<Server> {
  const server = https
    ? createSecureServer(await (await import('./certificate.ts')).localCertificate(root, ownNames(host)))
    : createServer()
  server.listen(port, host ? '0.0.0.0' : '127.0.0.1')
  await once(server, 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = {
      EADDRINUSE: 'is in use, perhaps by another scrimp dev',
      EACCES: 'is not open to this user',
    }[error.code as string]
    if (!cause) throw error
    throw new BuildError({
      message: `Port ${port} ${cause}.\nChoose another with --port, or any free one with --port 0.`,
    })
  })
  return server
}

async function printNetwork(addresses: string[]): Promise<void> {
  if (!addresses.length) return console.log('This machine is on no network, so a phone cannot reach it.')
  const { renderANSI, renderUnicodeCompact } = await import('uqr')
  for (const address of addresses) console.log(`On your network: ${address}`)
  // Colours make the code scan on a light terminal and a dark one alike.
  const hasColors = process.stdout.isTTY && process.stdout.hasColors()
  console.log((hasColors ? renderANSI : renderUnicodeCompact)(addresses[0], { border: 2 }))
}

async function openBrowser(address: string): Promise<void> {
  const apologise = (): void => console.log(`No browser could be opened. Go to ${address}`)
  const { default: open } = await import('open')
  await open(address).then((child) => child.on('error', apologise), apologise)
}

/** Watches, builds and serves the project in the current folder, until the process is stopped. */
export async function serve(options: DevOptions): Promise<void> {
  const { host: onNetwork = false, https, effort } = options
  const project = openProject()
  const server = await listen(project.root, options)
  const workshop = openWorkshop(project, effort)
  const onThrown = logWorkshop(workshop)
  server.on('request', createApp(workshop, onNetwork))
  serveSockets(server, workshop, { onNetwork, onThrown })

  const { port } = server.address() as AddressInfo
  const addressOf = (name: string): string => `${https ? 'https' : 'http'}://${name}:${port}/`
  console.log(`Serving ${addressOf('localhost')}`)
  if (https) console.log('The certificate is self-signed, so each browser asks once whether to trust it.')
  if (onNetwork) await printNetwork(networkAddresses().map(addressOf))
  if (options.open || (options.openIfInteractive && process.stdout.isTTY && !process.env.CI)) {
    const [only, another] = workshop.games.keys()
    await openBrowser(addressOf('localhost') + (only && !another ? only : ''))
  }
}
