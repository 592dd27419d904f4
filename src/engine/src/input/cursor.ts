import { checkEmitter } from '../debug/checks.ts'
import { stage } from '../svg/stage.ts'

let wanted: string | undefined
let shown: string | undefined

/**
 * Sets the CSS cursor for this scene.
 *
 * @example
 * if (hovered(ball, 0, 0, 40, 40)) setCursor('grab')
 */
export function setCursor(cursor: string): void {
  if (engineUses.debug) checkEmitter('setCursor')
  wanted = cursor
}

/** For the tools. */
export function cursor(): string | undefined {
  return wanted
}

export function beforeRender(): void {
  wanted = undefined
}

export function afterDraw(): void {
  if (wanted || shown) (stage.firstChild as SVGElement).style.cursor = wanted ?? 'default'
  shown = wanted
}
