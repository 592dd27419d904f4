import { chainTo, type Visit } from './archive.ts'
import { laneCount, type Route } from './protocol.ts'

/** The states that one lane has told the others of, or heard of from them, by their ids. */
export class SharedRoutes {
  private readonly visits = new Map<number, Visit>()

  constructor(
    private readonly origin: Visit,
    private readonly lane: number,
  ) {}

  routeTo(visit: Visit): Route {
    return chainTo(visit).map((each) => {
      each.id ??= this.visits.size * laneCount + this.lane
      this.visits.set(each.id, each)
      return { id: each.id, inputs: each.inputs }
    })
  }

  /** The state that a route ends at. Those on it that are new to this lane have yet to be played. */
  endOf(route: Route): Visit {
    return route.reduce((parent, { id, inputs }) => {
      if (!this.visits.has(id))
        this.visits.set(id, { parent, inputs, id, time: 0, reading: [], hint: 0, picks: 0, status: 'guess' })
      return this.visits.get(id)!
    }, this.origin)
  }
}
