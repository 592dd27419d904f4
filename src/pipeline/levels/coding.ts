import { firstCode } from '../../engine/src/facts.ts'
import { estimateBytes } from '../../packer/index.ts'
import type { GridData } from './model.ts'

/** So that a count is one printable ASCII character. */
const longestRun = 127 - firstCode
/** About what unpacking runs adds to a zip, shared among a few layers. */
const runsCost = 12
/** A longer text would slow the packer and the game's start more than it could save. */
const longestPlain = 30_000

const character = (index: number): string => String.fromCharCode(firstCode + index)

function runsOf(indices: ArrayLike<number>): string {
  let text = ''
  for (let at = 0, length = 1; at < indices.length; at += length) {
    for (length = 1; length < longestRun && indices[at + length] === indices[at]; ) length++
    text += character(indices[at]) + character(length - 1)
  }
  return text
}

/** Ways to write a grid's rows. The first is quick to make and short. */
function* codings({ cells, columns }: GridData): Generator<[source: string, extraBytes: number]> {
  const rows = cells.length / columns
  const values = [...new Set(cells)].sort((one, other) => one - other)
  const places = new Map(values.map((value, index) => [value, index]))
  for (const isListed of values.at(-1)! + 1 < longestRun ? [false, true] : [true]) {
    for (const byColumn of [false, true]) {
      const indices = cells.map((_, at) => {
        const value = cells[byColumn ? (at % rows) * columns + Math.floor(at / rows) : at]
        return isListed ? places.get(value)! : value + 1
      })
      const call = (text: string): string =>
        `engineMaps.rowsOf(${text}, ${columns}${isListed ? `, ${byColumn}, [${values}]` : byColumn ? ', true' : ''})`
      yield [call(`engineMaps.fromRuns(${JSON.stringify(runsOf(indices))})`), runsCost]
      if (cells.length <= longestPlain)
        yield [call(JSON.stringify(Array.from(indices, character).join(''))), 0]
    }
  }
}

export function quickRows(grid: GridData): string {
  return grid.cells.length ? codings(grid).next().value[0] : '[]'
}

/** The source of a grid's rows that packs smallest. */
export function smallestRows(grid: GridData): string {
  const quick = quickRows(grid)
  if (!grid.cells.length || quick.length > longestPlain * 4) return quick
  // The names of the functions cost next to nothing once they are shortened.
  const costs = [...codings(grid)].map(
    ([source, extra]) => [source, estimateBytes(source.replace(/engineMaps\.\w+| /g, '')) + extra] as const,
  )
  return costs.reduce((best, each) => (each[1] < best[1] ? each : best))[0]
}
