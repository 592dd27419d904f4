import type { Server } from 'node:http'
import { type RawData, type WebSocket, WebSocketServer } from 'ws'
import type { Problem } from '../../problem.ts'
import { gamesFolder } from '../project/paths.ts'
import type { Workshop } from '../watch/workshop.ts'
import { hasOwnHost, hasOwnOrigin } from './guard.ts'
import { locateInSite, locateThrown } from './problems.ts'
import type { Frame, FromPage, ToPage } from './protocol.ts'
import { currentView } from './status.ts'

interface Page {
  socket: WebSocket
  /** The list of games has none. */
  game?: string
  sentCode?: string
  sentStatus?: string
}

export interface SocketOptions {
  onNetwork: boolean
  onThrown(problem: Problem): void
}

/** A file that is being written in pieces does not parse, and is no reason to flash an error. */
const errorDelayMilliseconds = 80

function readMessage(data: RawData): FromPage | undefined {
  const isPlace = (number: number): boolean => Number.isInteger(number) && number > 0
  // It is printed, so it must not be able to drive the terminal.
  const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ')
  try {
    const { warning, ticket, message, frames } = JSON.parse(`${data}`)
    if (warning) return { warning: printable(warning) }
    return {
      ticket,
      message: printable(message),
      frames: frames.filter(
        ({ build, line, column }: Frame) => typeof build === 'string' && isPlace(line) && isPlace(column),
      ),
    }
  } catch {
    // No page of ours sent it.
  }
}

/** Keeps each open page up with its game. */
export function serveSockets(
  server: Server,
  workshop: Workshop,
  { onNetwork, onThrown }: SocketOptions,
): void {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: 2 ** 16 })
  const pages = new Set<Page>()
  const send = ({ socket }: Page, message: ToPage): void => socket.send(JSON.stringify(message))

  async function update(page: Page, patient = true): Promise<void> {
    if (!page.game) return page.socket.send('changed')
    const { code, status } = await currentView(workshop, page.game)
    if (code && page.sentCode !== code.id + code.page) {
      page.sentCode = code.id + code.page
      send(page, { type: 'code', code })
    }
    const text = JSON.stringify(status)
    if (page.sentStatus === text) return
    if (patient && status.problems.length) return void setTimeout(update, errorDelayMilliseconds, page, false)
    page.sentStatus = text
    send(page, { type: 'status', status })
  }

  function updateAll(games: readonly string[]): void {
    for (const page of pages) if (!page.game || games.includes(page.game)) update(page)
  }

  function welcome(socket: WebSocket, game: string | undefined): void {
    const page: Page = { socket, game }
    pages.add(page)
    socket.on('close', () => pages.delete(page)).on('error', () => socket.terminate())
    if (game) {
      workshop.builder.favour(game)
      socket.on('message', async (data) => {
        const [message, watched] = [readMessage(data), workshop.games.get(game)]
        if (!message || !watched) return
        if ('warning' in message) {
          workshop.events.emit('warning', { file: `${gamesFolder}/${game}`, message: message.warning })
          return
        }
        const { site } = await watched.debug.latest()
        const problem = site ? locateInSite(site, message) : locateThrown(watched.debug, message)
        send(page, { type: 'located', ticket: message.ticket, problem })
        onThrown(problem)
      })
    }
    update(page)
  }

  server.on('upgrade', (request, socket, head) => {
    const route = /^\/_scrimp\/socket(?:\/([a-z0-9-]+))?$/.exec(request.url ?? '')
    if (route && hasOwnHost(request, onNetwork) && hasOwnOrigin(request))
      sockets.handleUpgrade(request, socket, head, (opened) => welcome(opened, route[1]))
    else socket.on('error', () => {}).end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n')
  })

  workshop.events.on('edited', (game) => updateAll([game]))
  workshop.events.on('built', ({ game }) => updateAll([game]))
  workshop.events.on('building', (games) => {
    for (const { game } of pages) if (game && games.includes(game)) workshop.builder.favour(game)
    updateAll(games)
  })
}
