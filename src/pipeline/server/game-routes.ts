import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { Router } from 'express'
import { indexPath } from '../../packer/index.ts'
import { workFolder, zipPath } from '../project/paths.ts'
import { sendFile } from '../sites/send-file.ts'
import type { Workshop } from '../watch/workshop.ts'
import { isPlaceMap } from './place-map.ts'
import { browserSourceMap } from './problems.ts'
import type { ListedFinding } from './protocol.ts'
import { songPage } from './song-page.ts'

async function savedFindings(root: string, game: string): Promise<ListedFinding[]> {
  const folder = join(root, workFolder, 'findings', game)
  const names = (await readdir(folder).catch(() => [])).filter((name) => name.endsWith('.json')).sort()
  const read = async (file: string): Promise<ListedFinding[]> => {
    const { kind, message, inputs, map } = JSON.parse(await readFile(join(folder, file), 'utf8'))
    const listed = { file, kind: `${kind}`, message: `${message}`, inputs, ...(isPlaceMap(map) && { map }) }
    return Array.isArray(inputs) ? [listed] : []
  }
  return (await Promise.all(names.map((name) => read(name).catch(() => [])))).flat()
}

/** What the devtools fetch, under `/_scrimp/games`. No part of an address is ever used as a path but a known game's name. */
export function gameRoutes(workshop: Workshop): Router {
  const { games, builder, project } = workshop
  const readZip = (game: string): Promise<Buffer | undefined> =>
    readFile(join(project.root, zipPath(game))).catch(() => undefined)

  return Router()
    .param('game', (_request, _response, next, name: string) => next(games.has(name) ? undefined : 'router'))
    .get('/:game/:id.map', ({ params }, response, next) => {
      const playable = games.get(params.game)!.debug.find(params.id)
      if (playable) response.json(browserSourceMap(playable))
      else next()
    })
    .get('/:game/size', async ({ params }, response) => {
      response.json((await builder.breakdown(params.game)) ?? null)
    })
    .get('/:game/findings', async ({ params }, response) => {
      response.json(await savedFindings(project.root, params.game))
    })
    .get('/:game/songs/:song', async ({ params: { game, song } }, response, next) => {
      const { playable } = await games.get(game)!.debug.latest()
      const isSong = playable?.source.game.content.some(
        ({ kind, global }) => kind === 'song' && global === song,
      )
      if (playable && isSong) response.send(songPage(playable, song))
      else next()
    })
    .get('/:game/:form{/*path}', async ({ params, path: asked, originalUrl }, response, next) => {
      const { game, form, path: parts } = params as { game: string; form: string; path?: string[] }
      if (form !== 'release' && (form !== 'zip' || parts)) return next()
      const zip = await readZip(game)
      if (!zip)
        return void response
          .status(404)
          .type('text')
          .send(`${zipPath(game)} has not been built yet.`)
      if (form === 'zip') return void response.attachment(`${game}.zip`).send(zip)
      const { default: JSZip } = await import('jszip')
      const archive = await JSZip.loadAsync(zip)
      // A page finds the files beside it from its own address.
      if (!parts && !asked.endsWith('/') && Object.keys(archive.files).length > 1)
        return response.redirect(originalUrl.replace(/(\?|$)/, '/$1'))
      const path = parts?.join('/') || indexPath
      const bytes = await archive.file(path)?.async('nodebuffer')
      if (!bytes) return next()
      if (path !== indexPath) return sendFile(response, path, bytes)
      // With no character set, as on the plainest host: a packed page is not UTF-8.
      response.writeHead(200, { 'content-type': 'text/html' }).end(bytes)
    })
}
