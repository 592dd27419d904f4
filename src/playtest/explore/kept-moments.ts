import type { Visit } from './archive.ts'
import type { Moment } from './rig.ts'

/** The values in all the moments that are kept. Any other is played again from the nearest that is. */
const mostWeight = 3_000_000
/** A moment's clocks, devices and lists take about as much room as this many values. */
const leastWeight = 500

const weightOf = (moment: Moment): number => moment.weight + leastWeight

/** Lets visits hold their moments, and takes away those that were used longest ago. */
export class KeptMoments {
  private readonly holders = new Set<Visit>()
  private weight = 0

  keep(visit: Visit, moment: Moment): void {
    visit.moment = moment
    this.holders.add(visit)
    this.weight += weightOf(moment)
  }

  use(visit: Visit): void {
    if (this.holders.delete(visit)) this.holders.add(visit)
  }

  trim(): void {
    for (const oldest of this.holders) {
      if (this.weight <= mostWeight) break
      this.weight -= weightOf(oldest.moment!)
      oldest.moment = undefined
      this.holders.delete(oldest)
    }
  }
}
