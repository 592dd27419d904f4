import express, { type ErrorRequestHandler, type Express } from 'express'
import { gameNameFault } from '../project/game.ts'
import type { Workshop } from '../watch/workshop.ts'
import { bundleClient } from './client-script.ts'
import { gamePage } from './game-page.ts'
import { gameRoutes } from './game-routes.ts'
import { hasOwnHost } from './guard.ts'
import { listPage } from './list-page.ts'
import { siteRoutes } from './site-routes.ts'
import { currentView } from './status.ts'

/** The games and the server's own pages. No folder is served from the disk. */
export function createApp(workshop: Workshop, onNetwork: boolean): Express {
  const client = bundleClient()
  client.catch((error) => workshop.events.emit('fault', error))

  const onError: ErrorRequestHandler = (error, _request, response, _next) => {
    if (error.status >= 400 && error.status < 500) return void response.sendStatus(error.status)
    workshop.events.emit('fault', error)
    response.status(500).type('text').send('Scrimp failed. The terminal says why.')
  }

  return express()
    .disable('x-powered-by')
    .disable('etag')
    .use((request, response, next) => {
      response.set({ 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' })
      if (hasOwnHost(request, onNetwork)) return next()
      const advice = onNetwork ? 'Use an address that it printed.' : 'Use localhost, or start it with --host.'
      response.status(403).type('text').send(`This server does not answer to that name. ${advice}`)
    })
    .get('/', (_request, response) => void response.send(listPage(workshop)))
    .get('/favicon.ico', (_request, response) => void response.status(204).end())
    .get('/_scrimp/client.js', async (_request, response) => void response.type('js').send(await client))
    .use('/_scrimp/games', gameRoutes(workshop))
    .get('/:game{/*path}', siteRoutes(workshop))
    .get('/:game', async ({ params: { game } }, response, next) => {
      if (!workshop.games.has(game) || gameNameFault(game)) return next()
      response.send(gamePage(await currentView(workshop, game)))
    })
    .use((request, response) => void response.status(404).send(listPage(workshop, request.path)))
    .use(onError)
}
