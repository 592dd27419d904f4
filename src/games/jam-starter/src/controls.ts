// Buttons in a gamepad's standard layout.
const padA = 0
const padStart = 9
const padUp = 12
const padDown = 13
const padLeft = 14
const padRight = 15

function held(arrow: KeyCode, letter: KeyCode, button: number): number {
  return keyHeld(arrow) || keyHeld(letter) || gamepadHeld(button) ? 1 : 0
}

/** Where the keys, the D-pad and the stick point. It is never longer than 1, so a diagonal is no faster. */
function heldDirection(): Point {
  const x = held('ArrowRight', 'KeyD', padRight) - held('ArrowLeft', 'KeyA', padLeft) + gamepadAxis(0)
  const y = held('ArrowDown', 'KeyS', padDown) - held('ArrowUp', 'KeyW', padUp) + gamepadAxis(1)
  const length = Math.max(magnitude(x, y), 1)
  return { x: x / length, y: y / length }
}

/** Carries on from a menu: when a click or a tap anywhere is released, or on Enter, Space, A or Start. */
function onConfirm(view: Viewport, callback: () => void): void {
  releaseHitbox(view, 0, 0, 960, 960, callback)
  mapKey('Enter', callback)
  mapKey('Space', callback)
  // A gamepad sends no events, so it is asked in every step.
  everyFrame(() => {
    if (gamepadPressed(padA) || gamepadPressed(padStart)) callback()
  })
}
