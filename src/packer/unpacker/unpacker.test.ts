import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { allClues } from './clues.ts'
import { encode } from './encode.ts'
import { usualModel } from './model.ts'
import { subjectOf } from './predict.ts'
import { memoryNeeded, unpackerFor } from './source.ts'
import { fitMemory, packedBits, tuneModel } from './tune.ts'

const sample = `${tuneModel}${encode}`

/** Runs an unpacker, and gives the text that it would have run and the globals that it left. */
function unpack(text, model, { tidy = false, before = '', edit = (code) => code } = {}) {
  const subject = subjectOf(Buffer.from(text))
  const unpacker = unpackerFor(subject, model, { spareLetters: tidy ? '' : model.letters, writes: false })
  const globals = { eval: (code) => code }
  const result = runInNewContext(
    before + edit(unpacker.before) + encode(subject, model) + unpacker.after,
    globals,
  )
  return { result, globals: Object.keys(globals) }
}

test('any text comes back under any contexts', () => {
  const contexts = fc.array(fc.uniqueArray(fc.constantFrom(...allClues), { maxLength: 3 }), {
    minLength: 2,
    maxLength: 6,
  })
  const text = fc.oneof(
    fc.string({ unit: 'binary', minLength: 1 }),
    fc.nat(900).map((at) => sample.slice(at, at + 200)),
  )
  fc.assert(
    fc.property(text, contexts, fc.boolean(), (text, contexts, tidy) => {
      expect(unpack(`;${text}`, { ...usualModel, contexts }, { tidy }).result).toBe(`;${text}`)
    }),
    { seed: 13, numRuns: 60 },
  )
})

test('a long run of one character comes back', () => {
  expect(unpack('a'.repeat(2000), { ...usualModel, contexts: usualModel.contexts.slice(0, 3) }).result).toBe(
    'a'.repeat(2000),
  )
})

test('an engine whose powers differ in their last digits unpacks the same text', () => {
  const before = 'let sign = 1; const power = (x) => 3 ** x * (1 + (sign = -sign) * 1e-15);'
  const edit = (code) => code.replace(/3\*\*(\w)/, 'power($1)')
  expect(
    edit(unpackerFor(subjectOf(Buffer.from(sample)), usualModel, { spareLetters: '' }).before),
  ).toContain('power(')
  expect(unpack(sample, usualModel, { before, edit }).result).toBe(sample)
})

test('every character comes back, whichever of them a text has', () => {
  const all = String.fromCharCode(...Array(128).keys())
  for (const text of [all, all.slice(9), all.slice(30), `${all}é`])
    expect(unpack(text, usualModel).result).toBe(text)
})

test('a tidy unpacker leaves no globals, and runs as strict code', () => {
  expect(unpack('let a', usualModel, { tidy: true, before: '"use strict";' })).toEqual({
    result: 'let a',
    globals: ['eval'],
  })
})

test('tuning makes a text smaller, and it still comes back', () => {
  const subject = subjectOf(Buffer.from(sample))
  const tuned = tuneModel(subject, usualModel, 40, 0)
  expect(packedBits(subject, tuned)).toBeLessThan(packedBits(subject, usualModel))
  expect(unpack(sample, tuned).result).toBe(sample)
})

test('text that never repeats is given a model that needs at most 200 MB', () => {
  const subject = subjectOf(
    fc.sample(fc.uint8Array({ minLength: 80_000, maxLength: 80_000, min: 32, max: 126 }), {
      seed: 13,
      numRuns: 1,
    })[0],
  )
  expect(memoryNeeded(subject, usualModel) * 4).toBeGreaterThan(200e6)
  expect(memoryNeeded(subject, fitMemory(subject, usualModel)) * 4).toBeLessThanOrEqual(200e6)
})
