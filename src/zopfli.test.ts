import { inflateRawSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { zopfli } from './zopfli.ts'

test('it deflates, and leaves the process as it was', async () => {
  const listeners = () => [process.listeners('unhandledRejection'), process.listeners('uncaughtException')]
  const before = listeners()
  expect(`${inflateRawSync(await zopfli().deflateAsync('abababab', {}))}`).toBe('abababab')
  expect(listeners()).toEqual(before)
})
