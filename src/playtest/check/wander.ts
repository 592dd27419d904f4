import type { Input, PointerInput } from '../player/input.ts'
import type { Machine } from '../sandbox/machine.ts'
import { type Area, centred } from '../sight/area.ts'
import { pick, type Random, seeded } from './chance.ts'
import { inputsTo, type Spot } from './graph.ts'
import type { Evidence, Inquiry, Task } from './inquiry.ts'
import { at, beatLength, boxOf, dropPoints, type Move, sampleText, untilCallback } from './moves.ts'
import { Playthrough } from './replay.ts'
import { middle } from './tap-points.ts'

function pointIn(random: Random, { left, top, right, bottom }: Area): { x: number; y: number } {
  const along = (from: number, to: number): number => {
    const start = from + (to - from) * random() * 0.98
    return middle(start, start + (to - from) * 0.02)
  }
  return { x: along(left, right), y: along(top, bottom) }
}

/** A tap somewhere in a viewport's safe area. */
export function anywhereIn({ engine }: Machine, random: Random, viewport: number): PointerInput {
  const { $minWidth, $minHeight } = engine.scene.$viewports[viewport]
  return { viewport, ...pointIn(random, centred(0, 0, $minWidth, $minHeight)) }
}

/** From a step to five seconds, with the short ones likelier. */
const someTime = (random: Random): number => Math.round(17 * 300 ** random())

type Chooser = (names: readonly string[]) => string

/**
 * Each run favours its own few kinds of move. Playing all of them evenly would never get far in one direction,
 * nor stay away from the key that restarts the game.
 */
function chooser(random: Random): Chooser {
  const weights = new Map<string, number>()
  const skew = pick(random, [0, 3, 8, 20])
  const weigh = (name: string): number => {
    if (!weights.has(name)) weights.set(name, Math.exp(-skew * random()) * (name === 'tap' ? 3 : 1))
    return weights.get(name)!
  }
  return (names) => {
    let left = random() * names.reduce((sum, name) => sum + weigh(name), 0)
    const chosen = names.find((name) => {
      left -= weigh(name)
      return left <= 0
    })
    return chosen ?? names[0]
  }
}

/** Each kind of thing that a player could do now, by name, as a way to make up one such move. */
function choices(
  inquiry: Inquiry,
  machine: Machine,
  random: Random,
  choose: Chooser,
): Map<string, () => Move> {
  const { scene } = machine.engine
  const { asked, moves } = inquiry
  const all = new Map<string, () => Move>()
  const hold = (): { hold?: number } => (scene.$onStep && random() < 0.7 ? { hold: someTime(random) } : {})
  const anywhere = (viewport: number): PointerInput => anywhereIn(machine, random, viewport)
  const drag = (viewport: number): Move => {
    const { x, y } = anywhere(viewport)
    return [{ ...anywhere(viewport), to: { x, y }, ...hold() }]
  }

  const targets = moves.targets(machine)
  if (targets.length) {
    all.set('tap', () => {
      const target = pick(random, targets)
      const { tap, area } = target
      const box = boxOf(machine, target)
      if (box.$keeps && random() < 0.5) {
        const places = box.$onDrop && random() < 0.7 ? dropPoints(machine, targets, target) : []
        const { x, y } = pick(random, places) ?? anywhere(tap.viewport)
        return at(target, { ...tap, to: { x, y }, ...hold() })
      }
      return at(target, box.$onRelease?.length ? { ...tap, ...pointIn(random, area) } : tap)
    })
  }
  for (const key in scene.$keys) all.set(key, () => [{ key }])
  for (const [codes] of scene.$sequences)
    if (codes.length) all.set(`${codes}`, () => codes.map((key) => ({ key })))
  for (const key of asked.keys) {
    all.set(key, () => {
      const other = choose([...asked.keys])
      return [{ key, ...hold(), ...(other !== key && random() < 0.6 && { with: [other] }) }]
    })
  }
  const { focus, questions } = machine.engine
  if (focus.$stops.length)
    all.set('focus', () => [{ key: pick(random, ['Tab', 'ArrowDown', 'ArrowRight', 'Enter', 'Escape']) }])
  if (focus.$stops.some((stop) => stop.$field))
    all.set('type', () => [{ type: pick(random, [sampleText, ' ', '7', '\b\b\b', '\n']) }])
  if (questions.$asked.length && scene.$viewports.length)
    all.set('hover', () => [
      { ...(pick(random, targets)?.tap ?? anywhere(0)), ...(random() < 0.5 && anywhere(0)), hover: true },
    ])
  if ((asked.pointer || questions.$asked.length) && scene.$viewports.length) {
    const viewport = (): number => Math.floor(random() * scene.$viewports.length)
    all.set('point', () => (random() < 0.7 ? [{ ...anywhere(viewport()), ...hold() }] : drag(viewport())))
  }
  const gestured = scene.$gesture ? scene.$viewports.indexOf(scene.$gesture[0]) : -1
  if (gestured >= 0) {
    all.set('drag', () => drag(gestured))
    all.set('wheel', () => [{ ...anywhere(gestured), wheel: pick(random, [-1000, -100, 100, 1000]) }])
  }
  if (scene.$onHidden) all.set('hide', () => [{ wait: 0, hidden: true }])
  if (!scene.$onStep && untilCallback(machine) < Infinity)
    all.set('end', () => [{ wait: untilCallback(machine) }])
  if ((scene.$onStep && scene.$speed > 0) || machine.world.timers.length || asked.other.size || asked.clock) {
    const longest = scene.$onStep ? 1 : Math.max((beatLength(machine) ?? 0) / 200, 1)
    all.set('wait', () => [{ wait: Math.round(someTime(random) * longest) }])
  }
  return all
}

/** In ticks. */
const choiceCost = 150

/**
 * Plays at random, from the start or from where the search got to, for as long as `goOn` says. Runs are of many
 * lengths: short ones find things with few inputs, and long ones get deep into a game.
 */
export function* wander(
  inquiry: Inquiry,
  spots: readonly Spot[],
  seed: number,
  goOn: () => boolean,
  onNew: (found: Evidence) => Task,
): Task {
  const random = seeded(seed)
  for (let round = 1; goOn(); round++) {
    const planned: Input[] = round % 3 ? [] : inputsTo(pick(random, spots))
    const length = planned.length + 24 * (round & -round)
    const choose = chooser(random)
    const run = new Playthrough(inquiry)
    for (;;) {
      for (const each of run.observed) {
        if (!inquiry.evidence.has(each.signature)) yield* onNew({ ...each, inputs: [...run.inputs] })
      }
      if (run.broken) break
      inquiry.count(run.state)
      if (!planned.length && run.inputs.length < length) {
        const all = choices(inquiry, run.machine!, random, choose)
        inquiry.meter.charge(choiceCost)
        if (all.size) planned.push(...all.get(choose([...all.keys()]))!())
      }
      const input = planned.shift()
      if (!input || !run.allows(input) || !goOn()) break
      yield
      run.play(input)
    }
  }
}
