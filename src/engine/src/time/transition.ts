import { checkEmitter } from '../debug/checks.ts'
import { tools } from '../debug/tools.ts'
import { type Change, type Parent, type SceneNode, scene } from '../scene/model.ts'
import { wrap } from '../scene/wrap.ts'
import { tail } from './lasting.ts'
import { gameClock } from './now.ts'
import { showing } from './showing.ts'

/** The nodes that have keys, in the last scene and in the one being described. */
export const keyed = {
  $shown: new Map<string | number, SceneNode>(),
  $described: new Map<string | number, SceneNode>(),
}

/** It starts at speed, so a node keeps up with a place that moves at every render. */
const easing = '.33 1 .67 1'

/** Decides between two ways that are as short, which rounding would do differently in each browser. */
const tie = 1e-9

/** Too small to see. A flight starts from the node's own space, which a scale of 0 would leave no way out of. */
const leastScale = 1e-5

/**
 * If the last scene had a node with this key, eases this one from where that one was showing to where this render
 * puts it: its position, rotation, scale and opacity, whatever its parent.
 *
 * @example
 * translateX(ball, state.x)
 * transition(ball, 'ball', 250)
 */
export function transition(node: SceneNode, key: string | number, milliseconds: number): void {
  if (engineUses.debug) {
    checkEmitter('transition', +milliseconds + (typeof key === 'number' ? key : 0))
    if (typeof key !== 'string' && typeof key !== 'number')
      throw new Error(`transition was given ${key} for a key, which must be a string or a number.`)
    if (!node?.$parent) throw new Error('transition needs a node. A viewport never moves.')
    if ((keyed.$described.get(key) ?? node) !== node)
      throw new Error(
        `transition was given the key ${JSON.stringify(key)} for two nodes. Each needs its own.`,
      )
  }
  keyed.$described.set(key, node)
  node.$key = key
  node.$flightLength = milliseconds
}

/** Where a render has put a node. Its flight is all that it has left inside its wrapper. */
function destination(node: SceneNode): string {
  return JSON.stringify([showing(node.$parent, gameClock.$now), node.$lastOpacity])
}

/** The changes that take a node back to where another is showing, and then wear off. */
function flightFrom(old: SceneNode, node: SceneNode): Change[] {
  const [from, fromOpacity] = showing(old, gameClock.$now)
  const [to, toOpacity] = showing(node, gameClock.$now)
  const { a, b, c, d, e, f } = to.inverse().multiply(from)
  const area = a * d - b * c
  // A mirror image turns over about the nearer axis, and a half turn goes clockwise.
  const across = area < 0 && a < -tie ? -Math.hypot(a, b) : Math.hypot(a, b)
  const parts: [Change['$kind'], ...number[]][] = [
    ['translate', e, f],
    ['rotate', (Math.atan2(b / across - tie, a / across) * 180) / Math.PI],
    ['skewX', (Math.atan((a * c + b * d) / area) * 180) / Math.PI],
    ['scale', across, area / across],
    ['opacity', (fromOpacity - toOpacity) / (showing(node.$parent, gameClock.$now)[1] || 1)],
  ]
  return parts.map(([kind, ...amounts]) => ({
    $kind: kind,
    $value: amounts,
    $start: 0,
    // In a parent that is scaled to nothing there is no way to work out, so the flight is over at once.
    $end: area && node.$flightLength!,
    $easing: easing,
    $timeline: { $start: gameClock.$now, $length: node.$flightLength! + tail },
    $undoes: true,
  }))
}

/** Parents go first, so that a child flies only as far as they do not carry it. */
function launch(parent: Parent): void {
  for (const node of parent.$children) {
    if (node.$key !== undefined) {
      for (const change of node.$changes)
        if (change.$kind === 'scale') change.$value = change.$value.map((amount) => amount || leastScale)
      wrap(node)
      const old = keyed.$shown.get(node.$key)
      const flight =
        engineUses.debug && tools.flights
          ? tools.flights.get(node.$key)
          : old && (destination(old) === destination(node) ? old.$flight : flightFrom(old, node))
      if (flight && gameClock.$now < flight[0].$timeline!.$start + flight[0].$end) {
        node.$flight = flight
        node.$changes.push(...flight)
      }
    }
    launch(node)
  }
}

export function beforeRender(): void {
  keyed.$described = new Map()
}

export function afterRender(): void {
  if (!engineUses.debug || keyed.$described.size) scene.$viewports.forEach(launch)
  keyed.$shown = keyed.$described
}
