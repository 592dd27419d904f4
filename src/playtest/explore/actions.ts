import { pick, type Random, weighted } from '../check/chance.ts'
import { boxOf, hasDraggable, hitboxesOf, type Move, type Moves } from '../check/moves.ts'
import { anywhereIn } from '../check/wander.ts'
import type { Input, PadInput, PointerInput } from '../player/input.ts'
import { withTime } from '../player/input.ts'
import { type Rig, spanOf } from './rig.ts'

/** Three steps are a whole number of milliseconds, and about as exact as a person can be. */
const grain = 3

export const keysOf = (input: Input | undefined): string[] =>
  input && 'key' in input ? [...(input.with ?? []), input.key] : []

export function holding(keys: readonly string[], hold: number): Input {
  if (!keys.length) return { wait: hold }
  return { key: keys.at(-1)!, ...(hold > 0 && { hold }), ...(keys.length > 1 && { with: keys.slice(0, -1) }) }
}

/**
 * Makes up the moves of one short run, in a manner of its own: a tempo, a device, keys that it mostly keeps down and
 * one that it works. It often takes those from the `proven` inputs, which have led somewhere new.
 */
export function improviser(
  rig: Rig,
  moves: Moves,
  random: Random,
  proven: readonly Input[],
  isFine: boolean,
): () => Move {
  const { machine } = rig
  const { engine, asked } = machine
  const { scene, questions } = engine
  const tempo = pick(random, [2, 4, 4, 7, 7, 12, 30])
  const idleness = pick(random, [0, 0.05, 0.15, 0.5])
  const fickleness = pick(random, [0.03, 0.15, 0.5])
  const bySteps = isFine && random() < 0.3
  let model = random() < 0.6 ? pick(random, proven) : undefined
  let steady: string[] | undefined
  let worked: string | undefined
  let device: (() => Move) | undefined

  const span = (): number =>
    spanOf(bySteps ? Math.ceil(random() * tempo * 2) || 1 : grain * (1 + Math.floor(random() * tempo)))

  function anyKey(): string {
    const mapped = Object.keys(scene.$keys)
    const isPolled = asked.keys.size && (!mapped.length || random() < 0.85)
    return pick(random, isPolled ? [...asked.keys] : mapped)
  }

  function keys(): Move {
    if (!steady && keysOf(model).length) steady = keysOf(model).slice(0, random() < 0.5 ? 1 : 2)
    else if (!steady || random() < fickleness) steady = random() < 0.75 ? [anyKey()] : [anyKey(), anyKey()]
    if (!worked || random() < fickleness)
      worked = (random() < 0.5 && keysOf(pick(random, proven)).at(-1)) || anyKey()
    const down = [...(random() < 0.9 ? steady : []), ...(random() < 0.45 ? [worked] : [])]
    return [holding([...new Set(down)].filter(Boolean), span())]
  }

  function point(): Move {
    if (!scene.$viewports.length) return [{ wait: span() }]
    const isAgain = model && 'viewport' in model && scene.$viewports[model.viewport] && random() > fickleness
    const { viewport, x, y } = isAgain
      ? (model as PointerInput)
      : anywhereIn(machine, random, Math.floor(random() * scene.$viewports.length))
    model = { viewport, x, y }
    if (random() < 0.85) return [{ ...model, hold: span() }]
    const to = anywhereIn(machine, random, viewport)
    return [{ ...model, to: { x: to.x, y: to.y }, hold: spanOf(grain * 2 * tempo) }]
  }

  function pad(): Move {
    const isAgain = model && 'gamepad' in model && random() > fickleness
    const stick = (): number[] =>
      Array.from({ length: Math.max(-1, ...(asked.axes ?? [])) + 1 }, () => pick(random, [-1, 0, 1]))
    const anyButton = (chance: number): number[] =>
      asked.buttons?.size && random() < chance ? [pick(random, [...asked.buttons])] : []
    const { axes, buttons = [] } = isAgain
      ? (model as PadInput).gamepad
      : { axes: stick(), buttons: anyButton(asked.axes?.size ? 0.2 : 1) }
    model = { gamepad: { axes, buttons } }
    return [
      {
        gamepad: { axes, buttons: [...new Set([...buttons.slice(0, 1), ...anyButton(0.45)])] },
        hold: span(),
      },
    ]
  }

  function tap(): Move {
    const target = rig.freshen() ? pick(random, moves.targets(machine)) : undefined
    if (!target) return [{ wait: span() }]
    if (!boxOf(machine, target).$keeps) return [withTime(target.tap, span())]
    const { x, y } = anywhereIn(machine, random, target.tap.viewport)
    return [{ ...target.tap, to: { x, y }, hold: spanOf(grain * 2 * tempo) }]
  }

  function anyDevice(): () => Move {
    const isPolled = asked.keys.size > 0
    const points = asked.pointer || questions.$asked.length || scene.$gesture
    const likes = (field: string): number => (model && field in model ? 3 : 1)
    return weighted(random, [
      [0.01, () => [{ wait: span() }]],
      [isPolled ? 8 * likes('key') : Object.keys(scene.$keys).length ? 3 : 0, keys],
      [points ? (isPolled ? 1 : 6) * likes('viewport') : 0, point],
      // Keys nearly always do all that it does, and are easier to follow.
      [(asked.buttons || asked.axes) && !isPolled ? 6 * likes('gamepad') : 0, pad],
      [hitboxesOf(machine).length ? (isPolled ? 0.5 : 4) : 0, tap],
    ])
  }

  return () => {
    if (!scene.$onStep || scene.$speed <= 0) {
      const drags = hasDraggable(machine) && random() < 0.3 ? moves.drags(machine) : []
      const listed = drags.length ? drags : moves.listed(machine)
      const mayWait = asked.clock || machine.world.timers.length
      if (mayWait && (!listed.length || random() < 0.1)) return [{ wait: pick(random, [250, 1000, 3000]) }]
      return pick(random, listed) ?? []
    }
    // Now and then long enough for a lift to come, or a guard to pass.
    if (random() < idleness)
      return [{ wait: random() < 0.08 ? spanOf(grain * Math.ceil(random() * 50)) : span() }]
    device ??= anyDevice()
    return (random() < fickleness / 2 ? anyDevice() : device)()
  }
}
