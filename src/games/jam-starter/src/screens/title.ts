function titleScreen(view: Viewport): undefined {
  drawTitle(view)
  onConfirm(view, () => {
    playBark()
    state.screen = 'starting'
  })

  // A screen that returns nothing loops, so this pulses for ever: two seconds to black, and two back.
  const instruction = bitmapText(view, font, 'Click or tap to start', 10, 'red')
  translateY(instruction, -16)
  linear(instruction)
  elapse(2000)
  setColor(instruction, 'black')
  linear(instruction)
  elapse(2000)
  setColor(instruction, 'red')
}

/** It has no hitbox and maps no key, so further clicks do nothing. */
function startingScreen(view: Viewport): () => void {
  drawTitle(view)
  const curtain = veil(view, ink, 0)
  easeIn(curtain)
  elapse(700)
  show(curtain)
  return startGame
}

function drawTitle(view: Viewport): void {
  veil(view, 'cornflowerblue', 1)
  label(view, 'Sundown', 0, -82, 28)
  label(view, 'Sheep', 0, -52, 36)
  translateY(sprite(view, art_hill_svg), 54)

  const chase = group(view)
  translateY(chase, 24)
  scaleUniform(chase, 2)
  const dog = flipbook(chase, dogSheet.frames.slice(2, 6), 12)
  translateX(dog, -30)
  if (isMonetized()) translate(sprite(dog, crownArt), 1, -7)
  for (const place of [0, 1, 2])
    translateX(flipbook(chase, sheepSheet.frames.slice(2), 7 + place), place * 17 - 3)

  label(view, 'Arrows, touch or gamepad', 0, 84)
  label(view, titleNews(), 0, 100, 8, gold)
}

function titleNews(): string {
  if (state.turbo) return 'Turbo dog!'
  if (isMonetized()) return 'Thanks! Have a crown'
  return state.best ? `High score ${state.best}` : 'Get the flock home by dark'
}
