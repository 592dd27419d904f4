function drawWorld(view: Viewport): void {
  const { dog, sheep, geese, obstacles, flowers, effects } = state.world
  sprite(view, art_meadow_svg)
  for (const object of [barn, ...flowers]) drawObject(view, object)

  // Each list that changes has a group of its own, so that a frame patches only that part of the page.
  const ground = group(view)
  if (dog.goal) translate(circle(ground, 3, 'white', 1), dog.goal.x, dog.goal.y)

  // What is lower on the screen is nearer, so it is drawn later.
  const standing = [dressed(dog), ...sheep, ...geese, ...obstacles].sort((a, b) => a.y! - b.y!)
  const upright = group(view)
  for (const object of standing) drawObject(upright, object)

  const air = group(view)
  for (const effect of effects) drawObject(air, { ...effect, opacity: Math.min(effect.ttl! * 4, 1) })
}

/** The light fades over the last third of the day. Whole seconds, as each change repaints the entire window. */
function drawEvening(view: Viewport): void {
  const lateness = Math.max(1 - (Math.ceil(state.world.secondsLeft) * 3) / dayLength, 0)
  veil(view, '#46185c', lateness * 0.4)
}

function drawScores(view: Viewport): void {
  const seconds = Math.ceil(state.world.secondsLeft)
  label(view, `Day ${state.day}`, -66, -106)
  label(view, state.score, -66, -90, 16, gold)
  label(view, 'Time', 56, -106)
  label(view, seconds, 56, -90, 16, seconds > 5 ? 'white' : '#ff8ca0')
}
