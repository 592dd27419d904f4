function mapKeyboard(layout: Layout): void {
  const arrow = (code: KeyCode, right: number, down: number): void =>
    mapKey(code, () => (layout.tall ? moveCursor(right, down) : moveCursor(down, right)))
  arrow('ArrowLeft', -1, 0)
  arrow('ArrowRight', 1, 0)
  arrow('ArrowUp', 0, -1)
  arrow('ArrowDown', 0, 1)
  mapKey('Enter', () => {
    if (state.cursor) togglePad(state.cursor.voice, state.cursor.step)
    else moveCursor(0, 0)
  })
  mapKey('Space', togglePlaying)
  mapKey('Minus', () => changeTempo(-5))
  mapKey('Equal', () => changeTempo(5))
  const digits: KeyCode[] = ['Digit1', 'Digit2', 'Digit3', 'Digit4']
  digits.forEach((code, slot) => {
    mapKey(code, () => chooseSlot(slot))
  })
}

/** The first press only shows the cursor. It wraps round at the edges. */
function moveCursor(voiceChange: number, stepChange: number): void {
  state.cursor = state.cursor
    ? {
        voice: (state.cursor.voice + voiceChange + voices.length) % voices.length,
        step: (state.cursor.step + stepChange + stepsPerBar) % stepsPerBar,
      }
    : { voice: 0, step: 0 }
}
