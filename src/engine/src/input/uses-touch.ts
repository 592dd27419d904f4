import { ask } from './questions.ts'

export const touchScreen = { $touched: false }

/**
 * Whether the player plays by touch: by the latest press, or before any by the kind of device. When the answer changes,
 * the game renders again.
 *
 * @example
 * if (usesTouch()) touchStick(view, -110, 45, 30)
 */
export function usesTouch(): boolean {
  return ask(() => touchScreen.$touched)
}

export function atStart(): void {
  touchScreen.$touched = matchMedia('(pointer:coarse)').matches
  addEventListener(
    'pointerdown',
    (event) => {
      touchScreen.$touched = event.pointerType !== 'mouse'
    },
    true,
  )
}
