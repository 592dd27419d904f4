interface Button {
  label: string
  width: number
  /** One with nothing to do is only a caption. */
  press?: () => void
  lit?: boolean
}

function drawControls(view: Viewport, layout: Layout): void {
  const { tempo, swing } = groove()
  drawButtons(view, layout.transport, [
    { label: isPlaying() ? 'Stop' : 'Play', width: 92, press: togglePlaying, lit: !isPlaying() },
    { label: '-', width: 44, press: () => changeTempo(-5) },
    { label: `${tempo} bpm`, width: 76 },
    { label: '+', width: 44, press: () => changeTempo(5) },
    { label: ['Straight', 'Swing', 'Shuffle'][swings.indexOf(swing)], width: 100, press: nextSwing },
  ])
  drawButtons(view, layout.editing, [
    ...state.grooves.map((_, slot) => ({
      label: `${slot + 1}`,
      width: 44,
      press: () => chooseSlot(slot),
      lit: slot === state.slot,
    })),
    { label: 'Dice', width: 60, press: rollDice },
    { label: 'Clear', width: 60, press: clearPattern },
    { label: 'Undo', width: 60, press: state.undo ? undo : undefined },
  ])
  if (!layout.tall) {
    translate(caption(view, 'POCKET BAND', 17, chalk, -1), -372, -187)
    const hint = 'Space plays  \u00b7  arrows and Enter set pads  \u00b7  1 to 4 choose a groove'
    translate(text(view, hint, 11, grey, 1), 373, -186)
  }
}

function drawButtons(view: Viewport, start: Point, buttons: Button[]): void {
  let left = start.x
  for (const { label, width, press, lit } of buttons) {
    const box = { x: left + width / 2, y: start.y, width, height: 46 }
    drawPad(view, box, press ? (lit ? chalk : lightPanel) : night, -5)
    translate(caption(view, label, 14, press ? (lit ? night : chalk) : grey), box.x, box.y)
    if (press) hitbox(view, box.x, box.y, box.width, box.height, press)
    left += width
  }
}
