/** A gamepad's buttons that are down, and its axes. */
export interface Pad {
  buttons?: readonly number[]
  axes?: readonly number[]
}

/** As `navigator.getGamepads` gives them. */
export function devicesOf(pads: readonly (Pad | undefined)[]): unknown[] {
  return pads.map(
    (pad) =>
      pad && {
        buttons: Array.from({ length: 17 }, (_, index) => ({ pressed: !!pad.buttons?.includes(index) })),
        axes: pad.axes ?? [],
      },
  )
}
