import { deflateRawSync, inflateRawSync } from 'node:zlib'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { bestBlock } from './block.ts'
import { codeLengths } from './huffman.ts'
import { writeBlocks } from './write.ts'

const repetitive = fc
  .array(fc.tuple(fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('a', 'let x=')), fc.nat(300)), {
    maxLength: 3,
  })
  .map((runs) => Buffer.from(runs.map(([text, times]) => text.repeat(times)).join('')))

test('zlib inflates any data, cut into any two blocks, to what it was', () => {
  fc.assert(
    fc.property(
      fc.oneof(fc.uint8Array({ maxLength: 2000, size: 'max' }), repetitive),
      fc.nat(),
      (data, cut) => {
        const middle = cut % (data.length + 1)
        const blocks = [bestBlock(data, 4, 0, middle), bestBlock(data, 4, middle)]
        expect(inflateRawSync(writeBlocks(data, blocks)).equals(data)).toBe(true)
      },
    ),
    { seed: 13, numRuns: 60 },
  )
})

test('code deflates smaller than at the highest level of zlib', () => {
  const data = Buffer.from(`${bestBlock}${codeLengths}${writeBlocks}`)
  expect(writeBlocks(data, [bestBlock(data, 100)]).length).toBeLessThan(
    deflateRawSync(data, { level: 9 }).length,
  )
})

test('counts that would make a deep tree give a complete code within the limit', () => {
  const lengths = codeLengths(
    Array.from({ length: 19 }, (_, index) => 2 ** index),
    7,
  )
  expect(Math.max(...lengths)).toBeLessThanOrEqual(7)
  expect(lengths.reduce((sum, length) => sum + 2 ** -length, 0)).toBe(1)
})
