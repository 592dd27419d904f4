import { expect, test } from 'vitest'
import { differences, mostCharacters, mostEntries, record } from './history.ts'

const entry = (state) => ({ cause: '', kind: 'input', moment: { version: 1, state, random: 0, steps: 0 } })
const states = ({ entries }) => entries.map(({ moment }) => moment.state)
const empty = { entries: [], cursor: -1 }

test('the history forgets its oldest entries once there are too many', () => {
  let history = empty
  for (let index = 0; index < mostEntries + 5; index++) history = record(history, entry(`${index}`))
  expect([states(history)[0], history.entries.length, history.cursor]).toEqual([
    '5',
    mostEntries,
    mostEntries - 1,
  ])
})

test('large states leave room for fewer entries, but always for the latest', () => {
  const third = (letter) => entry(letter.repeat(mostCharacters / 3))
  expect(states(record(empty, ...[...'abcd'].map(third))).map(([letter]) => letter)).toEqual([...'bcd'])
  expect(record(empty, entry('a'), entry('b'.repeat(mostCharacters + 1))).entries).toHaveLength(1)
})

test('differences name each value that changed, came or went', () => {
  expect(
    differences({ same: 1, list: [1, 2], kind: [] }, { same: 1, list: [3], kind: {}, more: null }),
  ).toEqual([
    { path: 'state.list[0]', before: '1', after: '3' },
    { path: 'state.list[1]', before: '2' },
    { path: 'state.kind', before: '[]', after: '{}' },
    { path: 'state.more', after: 'null' },
  ])
})
