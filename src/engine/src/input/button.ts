import { checkEmitter } from '../debug/checks.ts'
import type { Hitbox, Parent } from '../scene/model.ts'
import type { Mutation } from '../types.ts'
import { boxIn, inBox } from './boxes.ts'
import { addStop, focus } from './focus.ts'
import { hitboxAt } from './hit-test.ts'
import { mouse } from './mouse.ts'
import { polled } from './polled.ts'
import { guess } from './questions.ts'

export interface ButtonState {
  hovered: boolean
  /** A pointer that went down on it is on it still. */
  held: boolean
  /** The keyboard or a gamepad is on it. */
  focused: boolean
}

/**
 * A box that runs a mutation callback when it is clicked or tapped, and that Tab, the arrows and a gamepad reach. It
 * draws nothing, and says how to draw it. A `key` keeps the focus on it while other buttons come and go.
 *
 * @example
 * const { hovered, held, focused } = button(view, 0, 0, 80, 24, () => state.score++)
 * rectangle(view, 80, 24, held ? 'orange' : hovered || focused ? 'gold' : 'grey')
 */
export function button(
  parent: Parent,
  x: number,
  y: number,
  width: number,
  height: number,
  callback: Mutation,
  key?: string | number,
): ButtonState {
  if (engineUses.debug) checkEmitter('button', x + y + width + height)
  const box: Hitbox = {
    ...boxIn(parent, x, y, width, height),
    $onRelease: () => callback(),
    $onPress: callback,
  }
  const takes = (windowX: number, windowY: number): boolean =>
    inBox(box, windowX, windowY) && hitboxAt(windowX, windowY) === box
  addStop(box, key)
  return {
    hovered: !!guess(() => +(!!mouse.$at && takes(...mouse.$at)), parent),
    held: !!guess(
      () =>
        +[...polled.$touches.values()].some(
          (each) => takes(each.$x, each.$y) && takes(each.$downX, each.$downY),
        ),
      parent,
    ),
    focused: !!guess(() => +(focus.$key === box.$key), parent),
  }
}
