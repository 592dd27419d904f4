// A route that exploring found wanders, and no part of it can be cut without spoiling the rest. But it shows which
// places lead to which, so a second search can go straight along them.
import { pick, type Random } from '../check/chance.ts'
import type { Task } from '../check/inquiry.ts'
import type { Move } from '../check/moves.ts'
import type { Input } from '../player/input.ts'
import type { Reading } from './reading.ts'
import type { Moment, Rig } from './rig.ts'

/** What the first search has learnt of the game. */
export interface Guide {
  random: Random
  /** Haste has proved right in this game. */
  mayHurry: boolean
  /** The same for two states at about one place, in one stage. */
  placeOf(reading: Reading): number
  /** Makes up the moves of one run, in the manner of some inputs. */
  improviser(models: readonly Input[]): () => Move
}

/** A state that the search has reached at a station. */
interface Stop {
  parent?: Stop
  inputs: Input[]
  /** Of all the inputs from the start. */
  count: number
  picks: number
  moment?: Moment
}

/** One place on the route. */
interface Station {
  /** How many of the route's inputs come before its last visit. */
  index: number
  /** The first has the fewest inputs. */
  stops: Stop[]
  picks: number
}

/** How the next stop is chosen. Each pick of a station, and of all its stops, counts as going back so many stations. */
const manners = {
  /** Many runs from the furthest station, of which the best is kept. This gives the fewest inputs. */
  greedy: { runs: 32, stationPick: 0.5, stopPick: 0 },
  /** For when the furthest stops are doomed, as in a fall: it goes further back, and soon tries whatever is new. */
  wary: { runs: 8, stationPick: 0.1, stopPick: 2 },
}
/** Of picks in a row that reach no new station. */
const stalls = { wary: 40, lost: 1000 }
const mostStops = 6

const leastPicked = (stops: readonly Stop[]): Stop =>
  stops.reduce((least, stop) => (stop.picks < least.picks ? stop : least))

const inputsTo = (stop?: Stop): Input[] => (stop ? [...inputsTo(stop.parent), ...stop.inputs] : [])

function* stationsOf(
  rig: Rig,
  start: Moment,
  route: readonly Input[],
  guide: Guide,
): Task<Map<number, Station>> {
  const stations = new Map<number, Station>()
  rig.restore(start, false)
  for (const [index, input] of route.entries()) {
    yield
    stations.set(guide.placeOf(rig.reader.read()), { index, stops: [], picks: 0 })
    rig.play(input)
  }
  return stations
}

/** Looks for a more direct way to the end of a route. It gives nothing if it loses the way, or runs out of ticks. */
export function* retrace(
  rig: Rig,
  start: Moment,
  signature: string,
  route: readonly Input[],
  guide: Guide,
  ticks: number,
): Task<Input[] | undefined> {
  const { random } = guide
  const { meter } = rig.machine
  const limit = meter.ticks + ticks
  const stations = yield* stationsOf(rig, start, route, guide)
  const line = [...stations.values()].sort((one, other) => one.index - other.index)

  function offer(stop: Stop): void {
    const stops = stations.get(guide.placeOf(rig.reader.read()))?.stops
    if (!stops) return
    if (stop.count < (stops[0]?.count ?? Infinity)) stops.unshift(stop)
    else if (random() < 0.3) stops.splice(1, 0, stop)
    stops.length = Math.min(stops.length, mostStops)
  }

  function momentOf(stop: Stop): Moment | undefined {
    if (!stop.moment) {
      rig.restore(stop.parent!.moment!, false)
      if (!rig.playAll(stop.inputs, true)) stop.moment = rig.moment()
    }
    return stop.moment
  }

  /** Gives the whole way, if the run ends as the route does. */
  function run(parent: Stop, moment: Moment, models: readonly Input[]): Input[] | undefined {
    const nextMove = guide.improviser(models)
    const inputs: Input[] = []
    rig.restore(moment, guide.mayHurry)
    for (let left = pick(random, [1, 2, 3, 5]); left--; ) {
      const move = nextMove()
      inputs.push(...move)
      if (rig.playAll(move)) {
        rig.restore(moment, false)
        const hit = rig.playAll(inputs)
        return hit?.signature === signature ? [...inputsTo(parent), ...hit.inputs] : undefined
      }
      offer({ parent, inputs: [...inputs], count: parent.count + inputs.length, picks: 0 })
    }
  }

  rig.restore(start, false)
  offer({ inputs: [], count: 0, picks: 0, moment: start })
  let [furthest, stalled] = [0, 0]
  while (meter.ticks < limit && stalled++ < stalls.lost) {
    const { runs, stationPick, stopPick } = stalled > stalls.wary ? manners.wary : manners.greedy
    const merits = line.map(({ stops, picks }, rank) =>
      stops.length ? rank - picks * stationPick - leastPicked(stops).picks * stopPick : -Infinity,
    )
    const station = line[merits.indexOf(Math.max(...merits))]
    if (station.index > furthest) [furthest, stalled] = [station.index, 0]
    const stop = leastPicked(station.stops)
    station.picks++
    stop.picks++
    const moment = momentOf(stop)
    for (let count = 0; moment && count < runs; count++) {
      yield
      const way = run(stop, moment, route.slice(station.index, station.index + 12))
      if (way) return way
    }
  }
}
