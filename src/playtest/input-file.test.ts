import { expect, test } from 'vitest'
import { parseInputs } from './input-file.ts'

test('a fault in a file of inputs has its line and column', () => {
  expect(() => parseInputs('[\n  { key: 1 }]', 'moves.json', 'moon')).toThrow(
    'moves.json:2:5: is not valid JSON',
  )
})
