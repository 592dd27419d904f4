/** Where the mouse or a pen is in the window, unless it is outside or a finger has been used since. */
export const mouse = { $at: undefined as [x: number, y: number] | undefined }

export function atStart(): void {
  function follow(event: PointerEvent): void {
    mouse.$at = event.pointerType === 'touch' ? undefined : [event.x, event.y]
  }
  addEventListener('pointerdown', follow, true)
  addEventListener('pointermove', follow, true)
  addEventListener(
    'pointerleave',
    (event) => {
      if (event.target === document.documentElement) mouse.$at = undefined
    },
    true,
  )
}
