import type { Aseprite, Tag } from './file.ts'

const divisorOf = (one: number, other: number): number => (other ? divisorOf(other, one % other) : one)

/** More than this many repeats are as good as for ever. */
const mostRepeats = 100

/** The frames of one loop, or of all the repeats. Each way of a ping-pong is a repeat, and no end shows twice. */
function sequenceOf({ from, to, direction, repeats }: Tag, last: number): number[] {
  const [start, end] = [Math.min(from, last), Math.min(Math.max(to, from), last)]
  const out = Array.from({ length: end - start + 1 }, (_, index) =>
    direction % 2 ? end - index : start + index,
  )
  const back = out.toReversed()
  if (direction < 2 || out.length < 2) return Array.from({ length: repeats || 1 }, () => out).flat()
  if (!repeats) return [...out, ...back.slice(1, -1)]
  return Array.from({ length: repeats }, (_, turn) => (turn % 2 ? back : out).slice(turn && 1)).flat()
}

/** The source of a sheet's animations. A frame that lasts longer than others is listed that many more times. */
export function animationsSource({ tags, frames }: Aseprite): string {
  const firsts = tags.filter((tag, index) => tags.findIndex(({ name }) => name === tag.name) === index)
  const entries = firsts.map((tag) => {
    const repeats = tag.repeats > mostRepeats ? 0 : tag.repeats
    const sequence = sequenceOf({ ...tag, repeats }, frames.length - 1)
    const tick = sequence.map((frame) => frames[frame].milliseconds).reduce(divisorOf)
    const ticks = sequence.map((frame) => frames[frame].milliseconds / tick)
    const list =
      Math.max(...ticks) > 8
        ? `/* @__PURE__ */ [${sequence}].flatMap((frame, index) => Array([${ticks}][index]).fill(frame))`
        : `[${sequence.flatMap((frame, index) => Array(ticks[index]).fill(frame))}]`
    return `[${JSON.stringify(tag.name)}]: { frames: ${list}, framesPerSecond: 1000 / ${tick}${repeats ? ', loops: false' : ''} }`
  })
  return `{ ${entries.join(', ').replace(/\[("(?!__proto__")(?:[^"\\]|\\.)*")\]: \{/g, '$1: {')} }`
}
