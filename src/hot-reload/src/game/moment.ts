import type { Engine } from './copy.ts'

/** All that it takes to draw a scene again, in this build or a later one. */
export interface Moment {
  version: number
  /** As JSON. */
  state: string
  random: number
  steps: number
}

export function capture({ version, getState, generator, clock }: Engine): Moment {
  return {
    version,
    state: JSON.stringify(getState()) ?? 'null',
    random: generator.$atRender,
    steps: clock.$steps,
  }
}

/** Renders a moment. It throws what the game's `render` throws. */
export function restore(engine: Engine, { state, random, steps }: Moment): void {
  engine.setState(JSON.parse(state))
  engine.generator.$position = random
  engine.clock.$steps = steps
  engine.refresh()
}
