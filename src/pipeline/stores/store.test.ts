import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { cacheFolder } from './disk.ts'
import { openStore } from './store.ts'

let root
beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'scrimp-store-'))
})
afterEach(() => rmSync(root, { recursive: true }))

test('a value is computed once for its inputs, across processes', async () => {
  const compute = vi.fn(async () => ({ bytes: Uint8Array.of(1, 2) }))
  const store = openStore(root)
  await Promise.all([store.get(['a'], compute), store.get(['a'], compute)])
  expect([...(await openStore(root).get(['a'], compute)).bytes]).toEqual([1, 2])
  expect(compute).toHaveBeenCalledTimes(1)
  await store.get(['b'], compute)
  expect(compute).toHaveBeenCalledTimes(2)
})

test('work that is cancelled fails no one else who was waiting for it', async () => {
  const store = openStore(root)
  const results = await Promise.allSettled([
    store.get(['a'], () => Promise.reject(new Error('cancelled'))),
    store.get(['a'], async () => 5),
  ])
  expect(results).toMatchObject([{ status: 'rejected' }, { value: 5 }])
})

test('the disk store stays under its cap, and keeps the newest entry', async () => {
  const store = openStore(root, 0, 20_000)
  for (let index = 0; index < 60; index++) await store.get([index], async () => 'x'.repeat(1000))
  const sizes = readdirSync(join(root, cacheFolder)).map(
    (name) => statSync(join(root, cacheFolder, name)).size,
  )
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(20_000)
  expect(await store.get([59], async () => 'missed')).toHaveLength(1000)
})
