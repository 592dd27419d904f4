interface Sheep extends Animal {
  /** The velocity at which it would stroll, if it were left alone. */
  whim: Point
}

const scareDistance = 48
const hayDistance = 38
const pointsPerSheep = 10

/** A sheep adds up its urges: to stroll, to flee the dog, to keep off the fence and to reach the hay in the barn. */
function steerSheep(sheep: Sheep, dog: Dog, seconds: number): void {
  if (random() < seconds / 2)
    sheep.whim = random() < 0.6 ? { x: 0, y: 0 } : { x: between(-14, 14), y: between(-9, 14) }
  const fear = Math.max(1 - distance(sheep.x, sheep.y, dog.x, dog.y) / scareDistance, 0)
  const smellsHay = distance(sheep.x, sheep.y, barnDoor.x, barnDoor.y) < hayDistance
  const urges = [
    sheep.whim,
    towards(sheep, dog, -130 * fear),
    awayFromFence(sheep),
    towards(sheep, barnDoor, smellsHay ? 55 : 0),
  ]
  walk(
    sheep,
    urges.reduce((sum, urge) => ({ x: sum.x + urge.x, y: sum.y + urge.y })),
    seconds,
  )
}

/** This leaves the dog room to get behind a sheep, so that none is ever stuck in a corner. */
function awayFromFence(sheep: Sheep): Point {
  const push = keepInside({ x: sheep.x, y: sheep.y }, { ...field, y: 15, width: 132, height: 126 })
  return { x: (push?.x ?? 0) * 2.5, y: (push?.y ?? 0) * 2.5 }
}

function bringHome(sheep: Sheep): void {
  const { world } = state
  world.sheep = world.sheep.filter((other) => other !== sheep)
  world.effects.push({
    look: 'heart',
    x: sheep.x,
    y: sheep.y - 12,
    dx: between(-12, 12),
    dy: -50,
    ddy: 40,
    ttl: 0.9,
  })
  addScore(pointsPerSheep)
  playHome(world.sheep.length)
}
