import type { Input } from '../player/input.ts'
import { timeOf, withTime } from '../player/input.ts'
import type { Evidence, Inquiry, Task } from './inquiry.ts'
import { reproduce } from './replay.ts'

/** Plainer inputs that might do in place of one. */
function plainer(input: Input): Input[] {
  const waiting = timeOf(input) && !('wait' in input && !input.hidden) ? [{ wait: timeOf(input) }] : []
  if ('key' in input && input.with) {
    const { with: others, ...alone } = input
    return [...waiting, alone, ...others.map((key) => ({ ...alone, key }))]
  }
  if ('viewport' in input && input.to) {
    const { to: _, ...still } = input
    return [...waiting, still]
  }
  return waiting
}

/** Cuts down inputs that random play found, until no cut keeps the same outcome or the ticks are spent. */
export function* shrink(inquiry: Inquiry, found: Evidence, ticks: number): Task<Evidence> {
  const limit = inquiry.meter.ticks + ticks
  const spent = (): boolean => inquiry.meter.ticks > limit
  let best = found

  function* replace(start: number, count: number, ...inputs: Input[]): Task<boolean> {
    if (spent() || start + count > best.inputs.length) return false
    const shorter = yield* reproduce(inquiry, found.signature, best.inputs.toSpliced(start, count, ...inputs))
    if (shorter) best = shorter
    return !!shorter
  }

  function* cut(): Task {
    for (let size = best.inputs.length; size >= 1; size = size > 4 ? Math.ceil(size / 2) : size - 1) {
      // A move and its undoing may start anywhere, so short runs are tried at every place.
      for (let start = 0; start + size <= best.inputs.length && !spent(); ) {
        const run = best.inputs.slice(start, start + size)
        const time = run.reduce((sum, input) => sum + timeOf(input), 0)
        const timed = run.findLast((input) => 'hold' in input && input.hold)
        if (yield* replace(start, size)) continue
        // In real time it is often only the passing of time that matters, or one key's being held through it.
        if (size > 1 && time && (yield* replace(start, size, { wait: time }))) continue
        if (size > 1 && timed && (yield* replace(start, size, withTime(timed, time)))) continue
        start += size > 4 ? size : 1
      }
    }
  }

  function* simplify(index: number): Task {
    for (const input of plainer(best.inputs[index])) if (yield* replace(index, 1, input)) break
    let tooShort = -1
    while (index < best.inputs.length && timeOf(best.inputs[index]) - tooShort > 1 && !spent()) {
      const time = tooShort < 0 ? 0 : Math.floor((tooShort + timeOf(best.inputs[index])) / 2)
      if (time === timeOf(best.inputs[index]) || time === tooShort) return
      if (!(yield* replace(index, 1, withTime(best.inputs[index], time)))) tooShort = time
    }
  }

  for (let before = Infinity; best.inputs.length < before && !spent(); ) {
    before = best.inputs.length
    yield* cut()
    if (best.inputs.length < before) continue
    for (let index = best.inputs.length - 1; index >= 0; index--)
      if (index < best.inputs.length) yield* simplify(index)
    yield* cut()
  }
  return best
}
