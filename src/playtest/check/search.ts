import type { Machine } from '../sandbox/machine.ts'
import { isFault, type Observation } from './findings.ts'
import { inputsTo, type Spot } from './graph.ts'
import { Hash } from './hash.ts'
import { Heap } from './heap.ts'
import type { Evidence, Inquiry, Task } from './inquiry.ts'
import { beatLength, hasDraggable, hitboxesOf, type Move, untilCallback } from './moves.ts'
import { dependsOnDrawing, sketcher } from './sketch.ts'
import { restoreSnapshot, type Snapshot, takeSnapshot } from './snapshot.ts'
import { type Leaves, leavesOf } from './times.ts'
import { Upsets } from './upsets.ts'

export interface Search {
  /** In the order reached. */
  spots: Spot[]
  /** Every move of every spot was tried. */
  finished: boolean
  /** Spots were reached in order of depth. */
  inOrder: boolean
  hasBeats: boolean
  /** A render asked about the pointer, the focus or the window. */
  asks: boolean
  /** The first of each thing observed. None has been confirmed in a fresh copy of the game. */
  leads: Evidence[]
}

interface Job {
  from: Spot
  snapshot: Snapshot
  /** An empty one stands for all the drags, which are listed only when their turn comes. */
  move: Move
  /** Its scene takes input that depends on what is drawn. */
  isDrawn: boolean
}

export interface SearchOptions {
  /** States that differ only in numbers with these names are taken as one. */
  ignored?: ReadonlySet<string>
  /** Goes on from the newest spot, not the nearest, and stops at the goal. */
  dives?: boolean
}

/**
 * A cache or a counter outside `state` makes endless spots of one state. After this many, the rest wait until
 * there is nothing else to try.
 */
const spotsPerState = 32

/** In ticks. */
const moveCost = 60

/** In milliseconds. A game that reads the clock has each move tried again after a wait, up to this long. */
const longWait = 60_000

const isDrag = (move: Move): boolean => move.some((input) => 'to' in input)

/** Tries every listed move of every spot, fewest inputs first, for as long as `goOn` says. */
export function* search(
  inquiry: Inquiry,
  goOn: () => boolean,
  { ignored = new Set(), dives = false }: SearchOptions = {},
): Task<Search> {
  const { meter, goal, asked, times } = inquiry
  const standIns = new Map([...times.names, ...[...ignored].map((name) => [name, 0] as const)])
  const known = new Map<number, Spot>()
  const leads = new Map<string, Evidence>()
  const spots: Spot[] = []
  const upsets = new Upsets()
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
  let asks = false
  let inOrder = true
  /** No input does anything after its render, as a drag or a run of alarms does, and no time is kept. */
  let isPlain = true

  /**
   * The same state with audio running is tried again, as it then runs more of the game's code. So is one whose times,
   * which its identity leaves out, make for other moves or another order of callbacks.
   */
  function keyOf({ identity, audioContext }: Snapshot): number {
    const { scene, player } = machine.engine
    if (isPlain) return identity * 2 + (audioContext ? 1 : 0)
    const hash = new Hash().number(identity).whole(+!!audioContext)
    const dues = [
      scene.$onEnd && player.untilEnd(),
      ...scene.$alarms.map(([time]) => time - machine.engine.gameClock.$now),
    ]
    const first = dues[0] ?? dues[1]
    for (const due of dues) hash.number(due === undefined ? NaN : Math.round(due - first!) + 0)
    for (const [, callback] of scene.$alarms) hash.text(`${callback}`)
    return hash
      .whole(hitboxesOf(machine).length)
      .text(`${Object.keys(scene.$keys)}`)
      .finish()
  }

  function stateJson(): string {
    return JSON.stringify(machine.engine.getState(), (name, value) => standIns.get(name) ?? value) ?? ''
  }

  function render(): void {
    latest = takeSnapshot(machine, heap)
    // Most moves lead somewhere known.
    if (!isPlain || played < currentMove.length || !known.has(keyOf(latest))) machine.engine.renderScene()
  }

  /** A plain game may turn out not to be. Its spots so far then come up once more, under their new keys. */
  function noteRiches(): void {
    const { scene } = machine.engine
    isPlain &&= !asked.clock && !scene.$alarms.length && !scene.$patched
  }

  function queueMoves(spot: Spot, snapshot: Snapshot, moves: Move[]): void {
    const { questions } = machine.engine
    const isDrawn = dependsOnDrawing(machine)
    const isCommon = inquiry.count(spot.state) >= spotsPerState
    asks ||= questions.$asked.length > 0
    // A tap that waits for its box to come to rest might have done without.
    inOrder &&= !moves.some((move) => move.length > 1 && 'wait' in move[0])
    for (const move of dives ? upsets.leastFirst(moves).reverse() : moves)
      enqueue({ from: spot, snapshot, move, isDrawn }, isCommon)
  }

  function dragsOf(job: Job): Job[] {
    let drags: Move[] = []
    inquiry.attempt(() => {
      restoreSnapshot(machine, heap, job.snapshot)
      machine.engine.renderScene()
      drags = inquiry.moves.drags(machine)
      return []
    })
    job.from.untried += drags.length - 1
    return drags.map((move) => ({ ...job, move }))
  }

  function enqueue(job: Job, isCommon: boolean): void {
    const queue = isCommon || (dives && !job.move.length) ? putOff : jobs
    const depth = dives ? 0 : job.from.depth + (job.move.length || 1)
    queue[depth] ??= []
    queue[depth].push(job)
  }

  function arrive(from: Spot | undefined, move: Move, snapshot: Snapshot): Observation[] {
    noteRiches()
    const key = keyOf(snapshot)
    // A goal may be about a time.
    if (known.has(key)) return times.names.size ? inquiry.look(machine) : []
    const observed = inquiry.look(machine)
    if (observed.some(isFault)) return observed
    const moves = inquiry.moves.listed(machine)
    const { scene } = machine.engine
    const bare =
      !moves.length && !inquiry.asked.other.has('setTimeout') && !inquiry.asked.other.has('addEventListener')
    const beat = beatLength(machine)
    hasBeats ||= !!beat
    if (beat && !scene.$onEnd && !scene.$onStep) moves.push([{ wait: beat }])
    if (hasDraggable(machine)) moves.push([])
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
    queueMoves(spot, snapshot, moves)
    return observed
  }

  function record(observed: Observation[]): void {
    for (const each of observed) {
      if (!leads.has(each.signature)) leads.set(each.signature, { ...each, inputs: inquiry.playing() })
      hung ||= each.kind === 'hang'
    }
  }

  function tryMove(job: Job): void {
    const { from, snapshot, move, isDrawn } = job
    current = from
    currentMove = move
    meter.charge(moveCost)
    let before: Leaves | undefined
    let room = 0
    let jsonBefore = ''
    function play(): void {
      played = 0
      latest = undefined
      machine.clock.read = false
      restoreSnapshot(machine, heap, snapshot)
      if (dives) jsonBefore = stateJson()
      if (isDrawn) machine.engine.renderScene()
      else sketch()
      if (!isPlain) before ??= leavesOf(machine)
      room = untilCallback(machine)
      for (const input of move) {
        played++
        machine.engine.player.playInput(input)
      }
      latest ??= takeSnapshot(machine, heap)
    }
    const observed = inquiry.attempt(() => {
      play()
      noteRiches()
      if (!isPlain && !before) play()
      if (before && (asked.clock || machine.engine.scene.$alarms.length)) {
        if (times.learn(machine, before, play)) {
          for (const [name, value] of times.names) standIns.set(name, value)
          play()
        }
      }
      return arrive(from, move, latest!)
    })
    // What a move does may depend on how long the player took over it.
    if (machine.clock.read && !dives && room > 2 && !('wait' in move[0]) && !isDrag(move)) {
      from.untried++
      enqueue({ ...job, move: [{ wait: Math.min(Math.floor(room / 2), longWait) }, ...move] }, false)
    }
    record(observed)
    from.untried--
    const reached = observed.some(isFault) ? undefined : (latest as Snapshot | undefined)
    if (dives && reached) upsets.note(move, jsonBefore, stateJson())
    from.leadsOn ||=
      reached?.identity !== snapshot.identity || (!!before && times.differ(before, leavesOf(machine)))
    if (reached) from.next?.push(known.get(keyOf(reached))!)
  }

  inquiry.playing = () => [...inputsTo(current), ...currentMove.slice(0, played)]
  record(
    inquiry.attempt(() => {
      machine = inquiry.start()
      heap = new Heap(machine, standIns)
      sketch = sketcher(machine)
      machine.engine.player.hooks.render = render
      machine.engine.player.restart()
      return arrive(undefined, [], latest!)
    }),
  )

  const outcome = (finished: boolean): Search => ({
    spots,
    finished,
    inOrder: inOrder && !dives,
    hasBeats,
    asks,
    leads: [...leads.values()],
  })
  while (jobs.length) {
    for (let depth = 0; depth < jobs.length; depth++) {
      // Taken from the end of a reversed list, so that each job's snapshot is freed as soon as it is done with.
      const level = (dives ? jobs[depth] : jobs[depth]?.reverse()) ?? []
      while (level.length) {
        if (hung || !goOn()) return outcome(false)
        const job = level.pop()!
        if (job.move.length) tryMove(job)
        else level.push(...dragsOf(job).reverse())
        if (hung || (dives && leads.has('goal'))) return outcome(false)
        yield
      }
      inOrder &&= !putOff.length || leads.has('goal')
    }
    ;[jobs, putOff] = [putOff, []]
  }
  return outcome(true)
}
