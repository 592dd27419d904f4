import type { Input } from '../player/input.ts'
import type { Inquiry, Task } from './inquiry.ts'
import { Playthrough } from './replay.ts'

/** Fewer changes than this say nothing about which way a number goes. */
const leastChanges = 3

function* numbersIn(value: unknown, path = ''): Generator<[path: string, name: string, number: number]> {
  if (typeof value !== 'object' || !value || Array.isArray(value)) return
  for (const [name, each] of Object.entries(value)) {
    if (typeof each === 'number') yield [`${path}.${name}`, name, each]
    else yield* numbersIn(each, `${path}.${name}`)
  }
}

/**
 * The names of the state's numbers that only ever go one way along some routes, as a score or a count of moves
 * does. Each makes endless copies of every position, among which a search never gets deep.
 */
export function* findTallies(inquiry: Inquiry, routes: readonly (readonly Input[])[]): Task<Set<string>> {
  const trends = new Map<string, { name: string; rises: number; falls: number }>()
  for (const route of routes) {
    const run = new Playthrough(inquiry)
    const last = new Map<string, number>()
    for (let index = 0; !run.broken; index++) {
      for (const [path, name, number] of numbersIn(run.machine!.engine.getState())) {
        const trend = trends.get(path) ?? { name, rises: 0, falls: 0 }
        if (number > (last.get(path) ?? number)) trend.rises++
        if (number < (last.get(path) ?? number)) trend.falls++
        trends.set(path, trend)
        last.set(path, number)
      }
      if (index === route.length || !run.allows(route[index])) break
      yield
      run.play(route[index])
    }
  }
  const oneWay = [...trends.values()].filter(
    ({ rises, falls }) => !(rises && falls) && rises + falls >= leastChanges,
  )
  return new Set(oneWay.map(({ name }) => name))
}
