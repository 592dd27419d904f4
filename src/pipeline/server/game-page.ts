import { scriptMark } from '../../packer/index.ts'
import type { Opening } from './protocol.ts'

/** For a game that has never built, so that its errors have somewhere to show. */
const emptyPage = `<body style=background:#000><script>${scriptMark}</script>`

/** The game's own page, with the client ahead of all else in it and the game started where its script would be. */
export function gamePage({ html = emptyPage, ...opening }: Opening & { html?: string }): string {
  const json = JSON.stringify(opening).replaceAll('<', '\\u003c')
  const client = `<script src="/_scrimp/client.js"></script><script>scrimpPage.open(${json})</script>`
  // Anything ahead of a doctype would change how the browser lays the page out.
  const [doctype] = /^(?:\s|<!--.*?-->)*<!doctype[^>]*>/is.exec(html) ?? ['']
  return doctype + client + html.slice(doctype.length).replaceAll(scriptMark, 'scrimpPage.play()')
}
