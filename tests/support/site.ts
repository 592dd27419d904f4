import { once } from 'node:events'
import express from 'express'
import JSZip from 'jszip'

export async function filesIn(zip) {
  const files = Object.values((await JSZip.loadAsync(zip)).files)
  return new Map(await Promise.all(files.map(async (file) => [file.name, await file.async('nodebuffer')])))
}

/** Serves all of a zip from a folder, as the competition does. */
export async function serveZip(zip) {
  const files = await filesIn(zip)
  const server = express()
    .get('/favicon.ico', (_, response) => response.sendStatus(204))
    .get('/entry/{*path}', ({ params }, response, next) => {
      const path = params.path?.join('/') ?? 'index.html'
      if (!files.has(path)) return next()
      if (path === 'index.html') response.setHeader('content-type', 'text/html')
      else response.type(path.replace(/.*\./, ''))
      response.end(files.get(path))
    })
    .listen(0, '127.0.0.1')
  await once(server.unref(), 'listening')
  return `http://127.0.0.1:${server.address().port}/entry/`
}
