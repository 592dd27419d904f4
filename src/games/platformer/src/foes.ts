type Foe = { type: string; x: number; y: number; dx: number; dy: number; width: number; height: number }

function foesOf(level: number): Foe[] {
  return levels[level].objects
    .filter(({ type }) => type !== 'lamp')
    .map(({ type, x, y }) => ({ type, x, y: y - 4, dx: -20, dy: 0, width: 8, height: 8 }))
}

function moveFoe(foe: Foe, seconds: number): void {
  if (foe.type === 'moth') {
    // A figure of eight.
    foe.dx = Math.cos(state.steps / 50) * 20
    foe.dy = Math.cos(state.steps / 25) * 20
    advance(foe, seconds)
    return
  }
  // A drip turns back at a wall, at thorns and at an edge.
  const { rock, deadly } = levels[0].tiles
  const ahead = (down: number): number =>
    tileAt(levels[state.level].layers.ground, foe.x + foe.dx / 4, foe.y + down)
  if (!rock.includes(ahead(8)) || [...rock, ...deadly].includes(ahead(0))) foe.dx *= -1
  advance(foe, seconds)
}

/** Coming down on a foe beats it. Any other touch puts the flame out. */
function meetFoes(): void {
  const { hero } = state
  const foe = state.foes.find((each) => collides(hero, each))
  if (!foe) return
  if (hero.dy > 0 && hero.y < foe.y) {
    state.foes = state.foes.filter((each) => each !== foe)
    burst(foe.x, foe.y, 3)
    launch(jumpSpeed)
  } else die()
}
