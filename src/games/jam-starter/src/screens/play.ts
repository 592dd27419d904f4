function playScreen(view: Viewport): undefined {
  drawField(view)
  if (state.paused) {
    veil(view, ink, 0.6)
    label(view, 'Paused', 0, -8, 24)
    label(view, 'Click or tap to go on', 0, 20, 8, gold)
    onConfirm(view, togglePause)
  } else {
    path(view, 'M85-103h4v14h-4zm7 0h4v14h-4z', 'white', 0)
    hitbox(view, 90, -96, 28, 40, togglePause)
    everyFrame((seconds) => {
      if (gamepadPressed(padStart)) togglePause()
      else stepWorld(view, seconds)
    })
  }
  mapKey('KeyP', togglePause)
  mapKey('Escape', togglePause)
}

function togglePause(): void {
  state.paused = !state.paused
}

/** What every screen of a game in progress has in common. */
function drawField(view: Viewport): void {
  drawWorld(view)
  drawEvening(view)
  drawScores(view)
  onHidden(() => {
    state.paused = true
  })
}
