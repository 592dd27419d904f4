import type { Engine } from './copy.ts'

/** All that it takes to draw a scene again, in this build or a later one. */
export interface Moment {
  version: number
  /** As JSON. */
  state: string
  random: number
  steps: number
  /** The game's clock. */
  now?: number
  /** The transitions that were under way, as JSON. They started from a scene that is no part of the moment. */
  flights?: string
}

export function capture({ version, getState, generator, clock, now, keyed }: Engine): Moment {
  const flights = [...keyed.$shown].flatMap(([key, { $flight }]) => ($flight ? [[key, $flight]] : []))
  return {
    version,
    state: JSON.stringify(getState()) ?? 'null',
    random: generator.$atRender,
    steps: clock.$steps,
    now: now(),
    flights: flights.length ? JSON.stringify(flights) : undefined,
  }
}

/** Renders a moment. It throws what the game's `render` throws. */
export function restore(engine: Engine, { state, random, steps, now = 0, flights = '[]' }: Moment): void {
  engine.setState(JSON.parse(state))
  engine.generator.$position = random
  engine.clock.$steps = steps
  engine.now()
  engine.gameClock.$now = now
  engine.tools.flights = new Map(JSON.parse(flights))
  try {
    engine.refresh()
  } finally {
    engine.tools.flights = undefined
  }
}
