import type { IncomingMessage } from 'node:http'
import { hostname, networkInterfaces } from 'node:os'

const loopbackNames = ['localhost', '127.0.0.1', '[::1]']

/** This machine's addresses on its networks. */
export function networkAddresses(): string[] {
  try {
    const all = Object.values(networkInterfaces()).flatMap((each) => each ?? [])
    return all.filter(({ family, internal }) => family === 'IPv4' && !internal).map(({ address }) => address)
  } catch {
    // Some sandboxes refuse to list them.
    return []
  }
}

/** The names that the server answers to. They are looked up each time, as a laptop changes networks. */
export function ownNames(onNetwork: boolean): string[] {
  const machine = hostname()
    .toLowerCase()
    .replace(/\.local$/, '')
  return onNetwork ? [...loopbackNames, ...networkAddresses(), machine, `${machine}.local`] : loopbackNames
}

/** Any site can point a name of its own at this machine, and would then be free to read the game's source. */
export function hasOwnHost({ headers }: IncomingMessage, onNetwork: boolean): boolean {
  return ownNames(onNetwork).includes((headers.host ?? '').toLowerCase().replace(/:\d+$/, ''))
}

/** Browsers let any page open a WebSocket anywhere, but always say which page it was. */
export function hasOwnOrigin({ headers: { origin, host } }: IncomingMessage): boolean {
  return origin === undefined || origin.toLowerCase().replace(/^https?:\/\//, '') === host?.toLowerCase()
}
