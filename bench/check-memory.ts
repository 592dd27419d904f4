// Does the memory of a search grow in proportion to its states?
// npx tsx bench/check-memory.ts
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { table } from '../src/pipeline/terminal/table.ts'
import { parseGoal } from '../src/playtest/check/expressions.ts'
import { Inquiry } from '../src/playtest/check/inquiry.ts'
import { search } from '../src/playtest/check/search.ts'
import { defaultWindow } from '../src/playtest/player/window.ts'
import { hanoi } from './support/check-hanoi.ts'

setFlagsFromString('--expose-gc')
const collect: () => void = runInNewContext('gc')

function liveBytes(): number {
  collect()
  return process.memoryUsage().heapUsed
}

/** With a goal, as the search then also keeps every move between states. */
async function measure(discs: number): Promise<number[]> {
  const inquiry = new Inquiry(await hanoi(discs), defaultWindow, 3, parseGoal('state.won'))
  const before = liveBytes()
  let [peak, nextLook] = [0, 100]
  for (const _ of search(inquiry, () => true)) {
    if (inquiry.states.size < nextLook) continue
    peak = Math.max(peak, liveBytes() - before)
    nextLook = inquiry.states.size + Math.ceil(3 ** discs / 10)
  }
  return [discs, inquiry.states.size, +(peak / 2 ** 20).toFixed(1), Math.round(peak / inquiry.states.size)]
}

// The first run also pays for compiling the search.
await measure(6)
const rows: number[][] = []
for (const discs of [8, 9, 10, 11]) rows.push(await measure(discs))
console.log(table([['discs', 'states', 'peak live MB', 'bytes a state'], ...rows]))
