import type { RequestHandler } from 'express'
import { indexPath } from '../../packer/index.ts'
import { sendFile } from '../sites/send-file.ts'
import type { PlayableSite } from '../watch/debug-builds.ts'
import type { Workshop } from '../watch/workshop.ts'
import { afterDoctype, clientTag } from './game-page.ts'
import { browserSourceMap } from './problems.ts'

/** The client takes its own elements out again, as a game may look for its own by their places. */
function withClient(game: string, { id, files }: PlayableSite): Buffer {
  const client = `${clientTag}<script>scrimpPage.watch("${game}", "${id}")</script>`
  return Buffer.from(afterDoctype(Buffer.from(files.get(indexPath)!).toString('latin1'), client), 'latin1')
}

/** Serves a page game from a folder of its own, `/{game}/`, which holds just what its zip would. */
export function siteRoutes({ games }: Workshop): RequestHandler<{ game: string; path?: string[] }> {
  return async ({ params, path: asked, url }, response, next) => {
    const { site } = (await games.get(params.game)?.debug.latest()) ?? {}
    if (!site) return next()
    if (!params.path && !asked.endsWith('/')) return response.redirect(url.replace(/(\?|$)/, '/$1'))
    const path = params.path?.join('/') || indexPath
    if (path === indexPath) return sendFile(response, path, withClient(params.game, site))
    const sourceMap = site.maps.get(path.replace(/\.map$/, ''))
    if (sourceMap && path.endsWith('.map'))
      return void response.json(browserSourceMap({ sourceMap, source: site.source }))
    if (sourceMap) response.set('sourcemap', `${path}.map`)
    const bytes = site.files.get(path)
    if (bytes) sendFile(response, path, bytes)
    else response.status(404).type('text').send(`The game's zip would have no ${path}.`)
  }
}
