import type { Hitbox, Point } from '../../engine/src/inside.ts'
import type { Input } from '../player/input.ts'
import { toWindow } from '../player/window.ts'
import type { Machine } from '../sandbox/machine.ts'
import { isInNode } from '../sight/boxes.ts'
import { sightsAt } from '../sight/sights.ts'
import { Hash } from './hash.ts'
import { findNodeTargets } from './node-targets.ts'
import { findTargets, type Target } from './tap-points.ts'

/** One input, the keys of a sequence, or an input with what must come before it. */
export type Move = readonly Input[]

/** Most games have few layouts of hitboxes, and one with moving hitboxes must not fill the memory with them. */
const mostLayouts = 2000

/** How many places each draggable is taken to. */
const mostDrops = 64

/** In ticks. */
const sightCost = 1000

/** It would break markup, and has a letter that is not ASCII. */
export const sampleText = 'A<b>&"é'

export function hitboxesOf({ engine: { scene } }: Machine): Hitbox[] {
  return scene.$viewports.flatMap((view) => view.$hitboxes)
}

export function hasDraggable(machine: Machine): boolean {
  return !!machine.engine.scene.$patched && hitboxesOf(machine).some((box) => box.$onDrop)
}

export function boxOf({ engine: { scene } }: Machine, { tap, index }: Target): Hitbox {
  return scene.$viewports[tap.viewport].$hitboxes[index]
}

/** The milliseconds until the scene changes by itself. */
export function untilCallback({ engine: { scene, player } }: Machine): number {
  return scene.$onStep ? 0 : Math.min(player.untilEnd(), player.untilAlarm())
}

/** An input for a target, once it is there. */
export function at({ delay }: Target, input: Input): Move {
  return delay ? [{ wait: delay }, input] : [input]
}

/** A game tells where a drag ends by its own sums, so the places to try are those of its boxes and of what it draws. */
export function dropPoints(machine: Machine, targets: readonly Target[], from: Target): Point[] {
  const { engine, size, meter } = machine
  const views = engine.scene.$viewports
  const sights = sightsAt(machine, engine.player.sceneTime() + (from.delay ?? 0))
  meter.charge(sights.length * sightCost)
  const points = new Map<string, Point>()
  for (const place of [...targets.map(({ tap }) => tap), ...sights.filter(({ visible }) => visible)]) {
    const inWindow = toWindow(views[place.viewport], size, place.x, place.y)
    if (inWindow[0] < 0 || inWindow[1] < 0 || inWindow[0] > size.width || inWindow[1] > size.height) continue
    const [x, y] = views[from.tap.viewport].$fromWindow(...inWindow).map((value) => +value.toFixed(1) + 0)
    if (x !== from.tap.x || y !== from.tap.y) points.set(`${x} ${y}`, { x, y })
  }
  return [...points.values()].slice(0, mostDrops)
}

/** Lists what a player can do in a scene. It is for one size of window. */
export class Moves {
  private readonly layouts = new Map<number, Target[]>()

  targets(machine: Machine): Target[] {
    const {
      engine: { scene },
      size,
      meter,
    } = machine
    const hash = new Hash()
    let count = 0
    for (const view of scene.$viewports) {
      if (view.$hitboxes.some(isInNode)) return findNodeTargets(machine, untilCallback(machine))
      hash.number(view.$minWidth).number(view.$minHeight).number(view.$maxWidth).number(view.$maxHeight)
      hash.number(view.$alignX).number(view.$alignY).whole(view.$hitboxes.length)
      for (const box of view.$hitboxes)
        hash.number(box.$x).number(box.$y).number(box.$width).number(box.$height)
      count += view.$hitboxes.length
    }
    const key = hash.finish()
    if (!this.layouts.has(key)) {
      if (this.layouts.size >= mostLayouts) this.layouts.clear()
      this.layouts.set(key, findTargets(scene.$viewports, size))
      meter.charge(200 + count * (60 + count))
    }
    return this.layouts.get(key)!
  }

  /** The moves that a scene names: its boxes, its keys, its key sequences, its fields and its next callback. */
  listed(machine: Machine): Move[] {
    const { scene, focus, focused } = machine.engine
    const targets = this.targets(machine)
    // Taps come first, so that of two ways as short the one that works on a phone is found.
    const moves = targets.map((target) => at(target, target.tap))
    const leaveField = focus.$key !== undefined && focused()?.$field ? [{ key: 'Escape' }] : []
    for (const key in scene.$keys) moves.push([...leaveField, { key }])
    for (const [codes] of scene.$sequences)
      if (codes.length) moves.push([...leaveField, ...codes.map((key) => ({ key }))])
    focus.$stops
      .filter((stop) => stop.$field)
      .forEach(({ $field, $onPress }, field) => {
        if (!$field!.$value) moves.push([{ type: sampleText, field }])
        if ($onPress) moves.push([{ type: '\n', field }])
      })
    if (!scene.$onStep && untilCallback(machine) < Infinity) moves.push([{ wait: untilCallback(machine) }])
    return moves
  }

  /** Its drags, which are many and slow to work out. */
  drags(machine: Machine): Move[] {
    const targets = hasDraggable(machine) ? this.targets(machine) : []
    return targets
      .filter((each) => boxOf(machine, each).$onDrop)
      .flatMap((target) =>
        dropPoints(machine, targets, target).map((to) => at(target, { ...target.tap, to })),
      )
  }
}

/** What else a scene takes, which is too open to list: a name for each. */
export function unlisted(machine: Machine): string[] {
  const { scene } = machine.engine
  const names: string[] = []
  const hasBox = (test: (box: Hitbox) => unknown): boolean =>
    scene.$viewports.some((view) => view.$hitboxes.some(test))
  if (scene.$onStep) names.push('everyFrame')
  if (scene.$gesture) names.push('onGesture')
  if (scene.$onHidden) names.push('onHidden')
  if (hasBox((box) => box.$onRelease?.length)) names.push('the point of a releaseHitbox')
  if (hasDraggable(machine)) names.push('the points of a drag')
  if (scene.$patched && hasBox((box) => box.$field)) names.push('a text field')
  return names
}

/** The milliseconds between beats, once they are playing. */
export function beatLength({ engine: { contract, audioContext }, world }: Machine): number | undefined {
  const playing = audioContext && world.timers.length && typeof contract.renderBeat === 'function'
  return playing && contract.beatsPerMinute > 0 ? Math.ceil(60000 / contract.beatsPerMinute) : undefined
}
