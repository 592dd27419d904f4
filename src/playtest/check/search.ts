import type { Machine } from '../sandbox/machine.ts'
import { isFault, type Observation } from './findings.ts'
import { inputsTo, type Spot } from './graph.ts'
import { Heap } from './heap.ts'
import type { Evidence, Inquiry, Task } from './inquiry.ts'
import { beatLength, type Move } from './moves.ts'
import { sketcher } from './sketch.ts'
import { restoreSnapshot, type Snapshot, takeSnapshot } from './snapshot.ts'

export interface Search {
  /** In the order reached. */
  spots: Spot[]
  /** Every move of every spot was tried. */
  finished: boolean
  /** Spots were reached in order of depth. */
  inOrder: boolean
  hasBeats: boolean
  /** The first of each thing observed. None has been confirmed in a fresh copy of the game. */
  leads: Evidence[]
}

interface Job {
  from: Spot
  snapshot: Snapshot
  move: Move
}

/**
 * A cache or a counter outside `state` makes endless spots of one state. After this many, the rest wait until
 * there is nothing else to try.
 */
const spotsPerState = 32

/** In ticks. */
const moveCost = 60

/**
 * Tries every listed move of every spot, fewest inputs first, for as long as `goOn` says. States that differ
 * only in numbers with the `ignored` names are taken as one.
 */
export function* search(
  inquiry: Inquiry,
  goOn: () => boolean,
  ignored: ReadonlySet<string> = new Set(),
): Task<Search> {
  const { meter, goal } = inquiry
  const known = new Map<number, Spot>()
  const leads = new Map<string, Evidence>()
  const spots: Spot[] = []
  /** By the depth that each leads to. A sequence of keys goes further down than its neighbours. */
  let jobs: Job[][] = []
  let putOff: Job[][] = []
  let machine: Machine
  let heap: Heap
  let sketch: () => void
  let latest: Snapshot | undefined
  let current: Spot | undefined
  let currentMove: Move = []
  let played = 0
  let hung = false
  let hasBeats = false

  /** The same state with audio running is tried again, as it then runs more of the game's code. */
  const keyOf = ({ identity, audioContext }: Snapshot): number => identity * 2 + (audioContext ? 1 : 0)

  function render(): void {
    latest = takeSnapshot(machine, heap)
    // Most moves lead somewhere known, and no single listed input does anything after its render.
    if (played < currentMove.length || !known.has(keyOf(latest))) machine.engine.renderScene()
  }

  function arrive(from: Spot | undefined, move: Move, snapshot: Snapshot): Observation[] {
    const key = keyOf(snapshot)
    if (known.has(key)) return []
    const observed = inquiry.look(machine)
    if (observed.some(isFault)) return observed
    const moves = inquiry.moves.listed(machine)
    const { scene } = machine.engine
    const bare =
      !moves.length && !inquiry.asked.other.has('setTimeout') && !inquiry.asked.other.has('addEventListener')
    const beat = beatLength(machine)
    hasBeats ||= !!beat
    if (beat && !scene.$onEnd && !scene.$onStep) moves.push([{ wait: beat }])
    const spot: Spot = {
      parent: from,
      move,
      depth: (from?.depth ?? 0) + move.length,
      state: inquiry.hashState(machine),
      isGoal: observed.some(({ kind }) => kind === 'goal'),
      untried: moves.length,
      leadsOn: !!(scene.$onStep && scene.$speed > 0) || !!scene.$gesture,
      bare,
      next: goal && [],
    }
    known.set(key, spot)
    spots.push(spot)
    const queue = inquiry.count(spot.state) < spotsPerState ? jobs : putOff
    for (const each of moves) {
      queue[spot.depth + each.length] ??= []
      queue[spot.depth + each.length].push({ from: spot, snapshot, move: each })
    }
    return observed
  }

  function record(observed: Observation[]): void {
    for (const each of observed) {
      if (!leads.has(each.signature)) leads.set(each.signature, { ...each, inputs: inquiry.playing() })
      hung ||= each.kind === 'hang'
    }
  }

  function tryMove({ from, snapshot, move }: Job): void {
    current = from
    currentMove = move
    played = 0
    meter.charge(moveCost)
    latest = undefined
    const observed = inquiry.attempt(() => {
      restoreSnapshot(machine, heap, snapshot)
      sketch()
      for (const input of move) {
        played++
        machine.engine.player.playInput(input)
      }
      latest ??= takeSnapshot(machine, heap)
      return arrive(from, move, latest)
    })
    record(observed)
    from.untried--
    const reached = observed.some(isFault) ? undefined : (latest as Snapshot | undefined)
    from.leadsOn ||= reached?.identity !== snapshot.identity
    if (reached) from.next?.push(known.get(keyOf(reached))!)
  }

  inquiry.playing = () => [...inputsTo(current), ...currentMove.slice(0, played)]
  record(
    inquiry.attempt(() => {
      machine = inquiry.start()
      heap = new Heap(machine, ignored)
      sketch = sketcher(machine)
      machine.engine.player.hooks.render = render
      machine.engine.player.restart()
      return arrive(undefined, [], latest!)
    }),
  )

  let inOrder = true
  const outcome = (finished: boolean): Search => ({
    spots,
    finished,
    inOrder,
    hasBeats,
    leads: [...leads.values()],
  })
  while (jobs.length) {
    for (let depth = 0; depth < jobs.length; depth++) {
      // Taken from the end of a reversed list, so that each job's snapshot is freed as soon as it is done with.
      const level = jobs[depth]?.reverse() ?? []
      while (level.length) {
        if (hung || !goOn()) return outcome(false)
        tryMove(level.pop()!)
        if (hung) return outcome(false)
        yield
      }
      inOrder &&= !putOff.length || leads.has('goal')
    }
    ;[jobs, putOff] = [putOff, []]
  }
  return outcome(true)
}
