// What all motion that outlasts a render stands on: the scene's own timeline, placed on the game's clock.
import { clock, stepsPerSecond } from '../real-time/clock.ts'
import { scene, type Timeline } from '../scene/model.ts'
import type { Mutate } from '../types.ts'
import { gameClock, now } from './now.ts'

/**
 * SMIL ignores an animation that was over before time 0. So one that plays once holds its end for this many
 * milliseconds, and is never begun so long ago that none of them is left.
 */
export const tail = 2

/** When a timeline begins, in the time of the page's SVG. */
export function beginOf({ $start, $length, $loops }: Timeline): number {
  return Math.round(Math.max($start - gameClock.$origin, $loops ? -Infinity : tail / 2 - $length))
}

/** Brings the page's SVG to the clock. Firefox keeps one timeline on the outermost `<svg>`, and Chromium one on each. */
export function seek(stage: HTMLElement): void {
  for (const svg of stage.querySelectorAll('svg')) svg.setCurrentTime((now() - gameClock.$origin) / 1000)
}

export function atStart(_: Mutate, stage: HTMLElement): void {
  // The SVG's time runs on while the page is hidden.
  document.addEventListener('visibilitychange', () => seek(stage))
}

export function beforeRender(): void {
  scene.$timeline = {} as Timeline
}

export function afterRender(): void {
  if (!(engineUses.questions && scene.$again)) {
    // Rounded as the clock is at each step, so that it is the very same number from one to the next.
    gameClock.$origin =
      engineUses.realTime && clock.$steps
        ? Math.round(gameClock.$now * 3 - (clock.$steps * 3000) / stepsPerSecond) / 3
        : gameClock.$now
  }
  scene.$timeline.$start = gameClock.$origin
  scene.$timeline.$length = scene.$time
  scene.$timeline.$loops = !(engineUses.endCallback && scene.$onEnd)
}
