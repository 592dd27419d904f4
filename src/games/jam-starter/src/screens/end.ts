const nightOpacity = 0.8

function endScreen(view: Viewport): undefined {
  drawWorld(view)
  drawEvening(view)
  veil(view, ink, nightOpacity)
  const strays = state.world.sheep.length
  label(view, 'Night fell', 0, -44, 20)
  label(view, `${strays} sheep still out on day ${state.day}`, 0, -22)
  label(view, state.score, 0, 14, 40, gold)
  label(view, state.score > state.best ? 'New high score!' : `High score ${state.best}`, 0, 44)
  label(view, 'Click or tap to go on', 0, 80, 8, gold)
  onConfirm(view, () => {
    state.best = loadBest()
    state.screen = 'title'
  })
}
