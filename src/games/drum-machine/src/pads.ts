const night = '#17142b'
const panel = '#2d2850'
const lightPanel = '#453e78'
const chalk = '#f2eeff'
const grey = '#a39cd0'

/** From 1 as a voice strikes, down to 0 a moment later. */
function glow(voice: number): number {
  const { heard } = state
  return heard && groove().pattern[voice][heard.step] ? Math.max(1 - heard.age / 0.14, 0) : 0
}

function drawPads(view: Viewport, layout: Layout): void {
  const pads = group(view)
  const lights = group(view)
  voices.forEach(({ color }, voice) => {
    groove().pattern[voice].forEach((on, step) => {
      const box = layout.pad(voice, step)
      const heard = step === state.heard?.step
      const unlit = heard ? '#655cb0' : step % stepsPerBeat ? panel : '#383263'
      const flash = heard ? glow(voice) : 0
      drawPad(pads, box, on ? color : unlit, 6 * flash - 5)
      if (flash) setOpacity(drawPad(lights, box, 'white', -5), flash)
      hitbox(view, box.x, box.y, box.width, box.height, () => togglePad(voice, step))
    })
  })
  if (state.cursor) {
    const { x, y } = layout.pad(state.cursor.voice, state.cursor.step)
    translate(circle(view, 8, night, 7), x, y)
    translate(circle(view, 8, chalk, 3), x, y)
  }
}

function drawPad(parent: Parent, box: Box, color: string, growth: number): SceneNode {
  const pad = rectangle(parent, box.width + growth, box.height + growth, color, 8)
  translate(pad, box.x, box.y)
  return pad
}
