import { scriptMark } from '../../packer/index.ts'
import type { Opening } from './protocol.ts'

/** For a game that has never built, so that its errors have somewhere to show. */
const emptyPage = `<body style=background:#000><script>${scriptMark}</script>`

export const clientTag = '<script src="/_scrimp/client.js"></script>'

/** Anything ahead of a doctype, or of the bytes of a byte-order mark, would change how the browser reads the page. */
export function afterDoctype(html: string, markup: string): string {
  const [start] = /^(?:\xef\xbb\xbf)?(?:(?:\s|<!--.*?-->)*<!doctype[^>]*>)?/is.exec(html)!
  return start + markup + html.slice(start.length)
}

/** The game's own page, with the client ahead of all else in it and the game started where its script would be. */
export function gamePage({ html = emptyPage, ...opening }: Opening & { html?: string }): string {
  const json = JSON.stringify(opening).replaceAll('<', '\\u003c')
  const client = `${clientTag}<script>scrimpPage.open(${json})</script>`
  return afterDoctype(html.replaceAll(scriptMark, 'scrimpPage.play()'), client)
}
