import { runInNewContext } from 'node:vm'
import { afterEach, expect, test, vi } from 'vitest'
import * as singletons from './code/singletons.ts'
import * as unreadFields from './code/unread-fields.ts'
import { mostCharacters } from './limits.ts'
import { pack, sizesOf } from './pack.ts'
import * as rearranging from './search/rearrange.ts'
import { scriptMark } from './types.ts'

const code = 'let total = 0; for (const each of [1, 2, 3]) total += each * 1000003; log(total, total)'
const page = `<body><script>${scriptMark}</script>`
const input = { code, origins: [], page, stockPage: true, keep: [], effort: 'fast' }

function logsOf(script) {
  const logs = []
  try {
    runInNewContext(script, { log: (...values) => logs.push(...values) })
  } catch (error) {
    logs.push(error.name)
  }
  return `${logs}`
}

const right = '6000018,6000018'
const rehearse = async ({ script }) =>
  logsOf(script) === right ? {} : { differs: `it logged ${logsOf(script)}` }
const logsOfPage = ({ html }) => logsOf(/<script>(.*)<\/script>/s.exec(Buffer.from(html).toString())[1])
const replacing = (from, to) => () => [[code.indexOf(from), code.indexOf(from) + from.length, to]]

afterEach(() => vi.restoreAllMocks())

test('a wrong rewrite is caught, named and priced, and the zip is right', async () => {
  const sound = await pack(input, { rehearse })
  vi.spyOn(unreadFields, 'unreadFieldEdits').mockImplementation(replacing(' * 1000003', ''))
  const unrehearsed = await pack(input)
  const packed = await pack(input, { rehearse })
  expect([sound.faults, logsOfPage(unrehearsed), logsOfPage(packed)]).toEqual([[], '6,6', right])
  expect(packed.faults).toEqual([
    {
      rewrite: 'unread engine fields',
      symptom: 'it logged 6,6',
      bytes: sound.zip.length - unrehearsed.zip.length,
    },
  ])
  const rows = await sizesOf(input, packed)
  expect(rows.reduce((sum, { bytes }) => sum + bytes, 0)).toBe(packed.zip.length)
})

test('two wrong rewrites are both left out, and one that makes invalid code needs no rehearsal', async () => {
  vi.spyOn(singletons, 'singletonEdits').mockImplementation(replacing('for', 'for for'))
  expect((await pack(input)).faults).toMatchObject([{ rewrite: 'engine records', bytes: undefined }])
  vi.spyOn(unreadFields, 'unreadFieldEdits').mockImplementation(replacing('+=', '-='))
  const packed = await pack(input, { rehearse })
  expect(packed.faults.map(({ rewrite }) => rewrite)).toEqual(['unread engine fields', 'engine records'])
  expect(logsOfPage(packed)).toBe(right)
})

test('a fault that only the search brings in is caught too', async () => {
  const alike = {
    ...input,
    code: `var a = 0, b = 0; for (; a < 3; ) b += ++a * 1000003; log(b, b); ${'a++; b++;'.repeat(9)}`,
  }
  vi.spyOn(rearranging, 'rearrange').mockImplementation((_, first) => ({
    ...first,
    names: first.names.map(() => 'o'),
  }))
  const packed = await pack({ ...alike, effort: 'default' }, { rehearse })
  expect(packed.faults.map(({ rewrite }) => rewrite)).toEqual(['searched names and order'])
  expect(logsOfPage(packed)).toBe(right)
})

test('a difference that no rewrite explains is handed back', async () => {
  const packed = await pack(input, { rehearse: async () => ({ differs: 'it was always so' }) })
  expect(packed).toMatchObject({ faults: [], verdict: { differs: 'it was always so' } })
})

test('code that is too deep for a pass still gives a right zip', async () => {
  const deep = `let total = 0; ${'if (!log) total = 1; else '.repeat(1500)} total = 6000018; log(total, total)`
  expect(logsOfPage(await pack({ ...input, code: deep }))).toBe(right)
})

test('code past the limit is refused, with the file that has most of it', async () => {
  const origins = [
    { line: 1, kind: 'code', file: 'game.ts' },
    { line: 2, kind: 'content', file: 'level.json' },
  ]
  await expect(pack({ ...input, code: `1\n${' '.repeat(mostCharacters)}`, origins })).rejects.toThrow(
    /^level\.json: makes 3,000,000 of the 3,000,002 characters to pack, and the limit is 3,000,000/,
  )
})
