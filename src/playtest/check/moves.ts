import type { Input } from '../player/input.ts'
import type { Machine } from '../sandbox/machine.ts'
import { Hash } from './hash.ts'
import { findTargets, type Target } from './tap-points.ts'

/** One input, or the keys of a sequence. */
export type Move = readonly Input[]

/** Most games have few layouts of hitboxes, and one with moving hitboxes must not fill the memory with them. */
const mostLayouts = 2000

/** Lists what a player can do in a scene. It is for one size of window. */
export class Moves {
  private readonly layouts = new Map<number, Target[]>()

  targets({ engine: { scene }, size, meter }: Machine): Target[] {
    const hash = new Hash()
    let count = 0
    for (const view of scene.$viewports) {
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

  /** The moves that a scene names: its keys, its hitboxes, its key sequences and its end. */
  listed(machine: Machine): Move[] {
    const { scene, player } = machine.engine
    const moves: Move[] = []
    // Taps come first, so that of two ways as short the one that works on a phone is found.
    for (const { tap } of this.targets(machine)) moves.push([tap])
    for (const key in scene.$keys) moves.push([{ key }])
    for (const [codes] of scene.$sequences) if (codes.length) moves.push(codes.map((key) => ({ key })))
    if (scene.$onEnd && !scene.$onStep) moves.push([{ wait: Math.max(scene.$time - player.sceneTime(), 0) }])
    return moves
  }
}

/** What else a scene takes, which is too open to list: a name for each. */
export function unlisted({ engine: { scene } }: Machine): string[] {
  const names: string[] = []
  if (scene.$onStep) names.push('everyFrame')
  if (scene.$gesture) names.push('onGesture')
  if (scene.$onHidden) names.push('onHidden')
  if (scene.$viewports.some((view) => view.$hitboxes.some((box) => box.$onRelease?.length))) {
    names.push('the point of a releaseHitbox')
  }
  return names
}

/** The milliseconds between beats, once they are playing. */
export function beatLength({ engine: { contract, audioContext }, world }: Machine): number | undefined {
  const playing = audioContext && world.timers.length && typeof contract.renderBeat === 'function'
  return playing && contract.beatsPerMinute > 0 ? Math.ceil(60000 / contract.beatsPerMinute) : undefined
}
