import type { Parent, SceneNode, Timeline } from '../../../engine/src/inside.ts'
import type { Engine } from '../game/copy.ts'

/** The stretch of time that the ruler shows, in milliseconds from the start of the scene's own timeline. */
export interface Span {
  from: number
  to: number
  /** Something in it is on the game's clock, and not in the scene's own timeline. */
  lasts: boolean
  /** Where on the ruler a timeline starts. One that loops is shown for the pass that is playing. */
  startOf(timeline: Timeline): number
}

/** In milliseconds. A timeline that has been over for longer, or is further off, is left off the ruler. */
const reach = 10_000

export function timelinesOf({ $changes, $colorChanges = [], $flip, $filter }: SceneNode): Timeline[] {
  return [...$changes, ...$colorChanges, ...($filter?.$tint?.$changes ?? []), $flip].flatMap(
    (each) => each?.$timeline ?? [],
  )
}

/** The span around a reading of the clock. */
export function spanAt({ scene }: Engine, time: number): Span {
  const own = scene.$timeline
  const timelines = new Set<Timeline>()
  function gather({ $children }: Parent): void {
    for (const node of $children) {
      for (const timeline of timelinesOf(node)) if (timeline !== own) timelines.add(timeline)
      gather(node)
    }
  }
  scene.$viewports.forEach(gather)
  const age = time - own.$start
  const lasts = timelines.size + scene.$alarms.length > 0

  function startOf({ $start, $length, $loops }: Timeline): number {
    const passes = lasts && $loops && $length ? Math.max(Math.floor((time - $start) / $length), 0) : 0
    return $start + passes * $length - own.$start
  }
  if (!lasts) return { from: 0, to: scene.$time, lasts, startOf }
  const near = [own, ...timelines, ...scene.$alarms.map(([due]) => ({ $start: due, $length: 0 }))]
    .map((timeline) => [startOf(timeline), startOf(timeline) + timeline.$length])
    .filter(([start, end]) => start < age + reach && end > age - reach)
  return {
    from: near.reduce((least, [start]) => Math.min(least, start), age),
    to: near.reduce((most, [, end]) => Math.max(most, end), age),
    lasts,
    startOf,
  }
}
