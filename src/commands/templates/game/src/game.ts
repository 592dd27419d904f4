// Tap as the rocket crosses the star. Each catch turns it round and speeds it up.
// There is nothing to import: the engine's names are globals, and so is each file here. star.svg is star_svg.

/** All that changes. It is plain JSON, and it survives a reload. */
type State = {
  flying: boolean
  /** Places on the orbit, in degrees clockwise from the top. */
  rocket: number
  star: number
  /** 1 is clockwise, and -1 the other way. */
  direction: number
  score: number
  best: number
}

/** Raise this when State changes shape, so that an old stored state is not used. */
const version = 1

const orbitRadius = 95

/** How many degrees from the star still count as a catch. */
const reach = 16

function initial(): State {
  return { flying: false, rocket: 0, star: 120, direction: 1, score: 0, best: 0 }
}

function fly(seconds: number): void {
  state.rocket += state.direction * (100 + 12 * state.score) * seconds
  if ((state.rocket - state.star) * state.direction > reach) crash()
}

function tap(): void {
  if (!state.flying) state = { ...initial(), flying: true, best: state.best }
  else if (Math.abs(state.rocket - state.star) <= reach) catchStar()
  else crash()
}

function catchStar(): void {
  state.score++
  state.best = Math.max(state.best, state.score)
  state.direction *= -1
  state.star = state.rocket + state.direction * (70 + 130 * random())
  zzfx(1, 0, 440 + 40 * state.score, 0, 0.04, 0.15)
}

function crash(): void {
  state.flying = false
  zzfx(1, 0, 110, 0, 0.1, 0.3, 2, 1, -2)
}

function inOrbit(view: Viewport, art: Art, degrees: number): SceneNode {
  const node = sprite(view, art)
  rotate(node, degrees)
  translateY(node, -orbitRadius)
  return node
}

/** Describes the scene for the current state. It runs again after every change. */
function render(): undefined {
  const view = viewport(280, 300, 2000, 2000, 0, 0)
  circle(view, orbitRadius, '#2c2760', 3)
  sprite(view, planet_svg)
  translateY(text(view, state.score, 32, 'white'), -5)
  translateY(text(view, `Best ${state.best}`, 14, '#b9b1ff'), -130)
  const star = inOrbit(view, star_svg, state.star)
  scaleX(inOrbit(view, rocket_svg, state.rocket), state.direction)

  hitbox(view, 0, 0, 2000, 2000, tap)
  mapKey('Space', tap)
  if (state.flying) everyFrame(fly)
  else translateY(text(view, 'Tap to fly, then as you cross the star', 14, 'white'), 130)

  // A timeline, which loops: a fifth of a turn brings the star back to how it looked.
  linear(star)
  elapse(600)
  rotate(star, 72)
}
