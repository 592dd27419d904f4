interface Goose extends Animal {
  /** The way it runs, in degrees. It is not its `rotation`, which would turn its picture too. */
  heading: number
  /** Seconds for which it leaves the dog alone after a peck. */
  gloating: number
}

const gooseSpeed = 36
const gooseTurnRate = 80

/** A goose chases the dog but turns slowly, so it can be dodged. */
function steerGoose(goose: Goose, dog: Dog, seconds: number): void {
  goose.gloating = Math.max(goose.gloating - seconds, 0)
  const course = { x: goose.x, y: goose.y, dx: 0, dy: 0, rotation: goose.heading }
  const awayFromDog = { x: 2 * goose.x - dog.x, y: 2 * goose.y - dog.y }
  turnTowards(course, goose.gloating ? awayFromDog : dog, gooseTurnRate, seconds)
  headForward(course, gooseSpeed)
  goose.heading = course.rotation
  goose.dx = course.dx
  goose.dy = course.dy
  goose.scaleX = goose.dx < 0 ? -1 : 1
  playAnimation(goose, 'run')

  // Animals are pushed apart in every step, so the beak has to reach a little beyond the body.
  if (!goose.gloating && !isDizzy(dog) && collides({ ...goose, radius: 9 }, dog)) peck(goose, dog)
}

function peck(goose: Goose, dog: Dog): void {
  const knock = towards(goose, dog, 160)
  dog.dx = knock.x
  dog.dy = knock.y
  playAnimation(dog, 'dizzy')
  restartAnimation(dog)
  // Every goose backs off, or they would take turns and the dog would never get up.
  for (const each of state.world.geese) each.gloating = 3
  playHonk()
}
