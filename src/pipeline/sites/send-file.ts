import { isUtf8 } from 'node:buffer'
import type { Response } from 'express'

/** With no character set, as on the plainest host, unless the file is UTF-8 and names none itself. */
export function sendFile(response: Response, path: string, bytes: Uint8Array): void {
  const [type] = `${response.type(path.replace(/^.*\./, '')).get('content-type')}`.split(';')
  const isPlain =
    type.startsWith('text/') && isUtf8(bytes) && !/<meta[^>]+charset/i.test(`${Buffer.from(bytes)}`)
  response.setHeader('content-type', isPlain ? `${type}; charset=utf-8` : type).end(bytes)
}
