/** One sixtieth of a second of play. */
function stepWorld(view: Viewport, seconds: number): void {
  const { world } = state
  steerDog(world.dog, pointer(view), seconds)
  for (const sheep of world.sheep) steerSheep(sheep, world.dog, seconds)
  for (const goose of world.geese) steerGoose(goose, world.dog, seconds)

  const animals = [world.dog, ...world.sheep, ...world.geese]
  for (const each of [...animals, ...world.effects]) advance(each, seconds)
  world.effects = world.effects.filter(isAlive)
  separate(animals, world.obstacles)

  for (const sheep of world.sheep) if (collides(sheep, barnDoor)) bringHome(sheep)
  runClock(seconds)
}

function separate(animals: Animal[], obstacles: GameObject[]): void {
  animals.forEach((one, index) => {
    for (const other of animals.slice(index + 1)) pushApart(one, other)
    // A share of 1 makes the animal do all of the moving.
    for (const obstacle of obstacles) pushApart(one, obstacle, 1)
    keepInside(one, field)
  })
}

function runClock(seconds: number): void {
  const { world } = state
  const shown = Math.ceil(world.secondsLeft)
  world.secondsLeft = Math.max(world.secondsLeft - seconds, 0)
  if (!world.sheep.length) {
    addScore(timeBonus())
    playFanfare()
    state.screen = 'cleared'
  } else if (!world.secondsLeft) {
    playNightfall()
    state.screen = 'dusk'
  } else if (shown <= 6 && Math.ceil(world.secondsLeft) < shown) playTick()
}

function timeBonus(): number {
  return Math.ceil(state.world.secondsLeft)
}

/** Eases an animal's velocity towards the one it wants, and has it look the part. */
function walk(walker: Animal, wanted: Point, seconds: number): void {
  walker.dx = linearInterpolate(walker.dx, wanted.x, 12 * seconds)
  walker.dy = linearInterpolate(walker.dy, wanted.y, 12 * seconds)
  if (Math.abs(walker.dx) > 4) walker.scaleX = Math.sign(walker.dx)
  playAnimation(walker, magnitude(walker.dx, walker.dy) > 6 ? 'run' : 'stand')
}

/** A velocity from one point straight to another. A negative speed leads away. */
function towards(from: Point, to: Point, speed: number): Point {
  const gap = distance(from.x, from.y, to.x, to.y) || 1
  return { x: ((to.x - from.x) / gap) * speed, y: ((to.y - from.y) / gap) * speed }
}
