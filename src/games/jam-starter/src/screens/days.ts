// The scenes between days. They are timelines, with no `everyFrame`: the browser plays them by itself.

function dawnScreen(view: Viewport): () => void {
  drawField(view)
  const curtain = veil(view, ink, 1)
  easeOut(curtain)
  elapse(300)
  hide(curtain)
  const tips = ['Herd them into the barn', 'Mind the goose!']
  banner(view, `Day ${state.day}`, tips[state.day - 1] ?? `${state.world.sheep.length} sheep to bring home`)
  return () => {
    playBark()
    state.screen = 'play'
  }
}

function clearedScreen(view: Viewport): () => void {
  drawField(view)
  banner(view, 'All home!', `Time bonus +${timeBonus()}`)
  const curtain = veil(view, ink, 0)
  easeIn(curtain)
  elapse(300)
  show(curtain)
  return () => startDay(state.day + 1)
}

/** It takes no input, so that a player who is still tapping does not skip the end screen. */
function duskScreen(view: Viewport): () => void {
  drawField(view)
  const night = veil(view, ink, 0)
  linear(night)
  elapse(1200)
  setOpacity(night, nightOpacity)
  return () => {
    state.screen = 'end'
  }
}

/** Unfolds across the field, and stays long enough to be read. */
function banner(view: Viewport, heading: string, detail: string): void {
  const strip = group(view)
  setOpacity(rectangle(strip, 960, 52, ink), 0.8)
  label(strip, heading, 0, -7, 24)
  label(strip, detail, 0, 15, 8, gold)
  scaleY(strip, 0.1)
  easeOut(strip)
  elapse(150)
  scaleY(strip, 10)
  elapse(1050)
}
