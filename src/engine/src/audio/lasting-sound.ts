// Every render describes the sounds of a `timeline` again, and each must play once.
import { scene } from '../scene/model.ts'
import { gameClock } from '../time/now.ts'

/** In milliseconds. A sound that is first described longer than this after its time has been missed, as by a reload. */
const latest = 250
/** A step, rounded up. Steps may pause or change speed, so under them a sound waits for its own. */
const soon = 17

export const lastingSounds = {
  /** When each is due, with a way to start it some milliseconds from now if audio is running. */
  $described: [] as [time: number, start: false | ((delay: number) => void)][],
  /** When each that has been started is due. */
  $started: [] as number[],
}

export function beforeRender(): void {
  lastingSounds.$described = []
}

export function afterRender(): void {
  const before = [...lastingSounds.$started]
  lastingSounds.$started = []
  for (const [time, start] of lastingSounds.$described) {
    const delay = time - gameClock.$now
    if (before.includes(time)) before.splice(before.indexOf(time), 1)
    else if (start && delay > -latest && !(engineUses.realTime && scene.$onStep && delay > soon))
      start(Math.max(delay, 0))
    else continue
    lastingSounds.$started.push(time)
  }
}
