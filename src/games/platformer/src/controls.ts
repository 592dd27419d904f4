/** `way` runs from -1 (left) to 1. */
type Input = { way: number; jump: boolean }

/** Where the three buttons for fingers are, across the bottom. A finger anywhere works the nearest. */
const touchButtons = [-100, -66, 96]

let isTouched = false

/** Draws those buttons, once someone has touched the screen, and gives a function that reads every control. */
function controls(view: Viewport): () => Input {
  if (isTouched) {
    touchButtons.forEach((x, index) => {
      translate(circle(view, 14, '#fff2'), x, 50)
      write(view, '←→↑'[index], x, 50, 14)
    })
  }
  return () => {
    const fingers = pointers(view).map(({ x }) => (x < -83 ? 0 : x < 15 ? 1 : 2))
    // The last is a button in a gamepad's standard layout.
    const isDown = (touchButton: 0 | 1 | 2, keys: KeyCode[], padButton: number): boolean =>
      fingers.includes(touchButton) || keys.some(keyHeld) || gamepadHeld(padButton)
    isTouched ||= !!fingers.length
    return {
      way:
        Math.round(gamepadAxis(0)) ||
        +isDown(1, ['ArrowRight', 'KeyD'], 15) - +isDown(0, ['ArrowLeft', 'KeyA'], 14),
      jump: isDown(2, ['Space', 'ArrowUp', 'KeyW'], 0),
    }
  }
}
