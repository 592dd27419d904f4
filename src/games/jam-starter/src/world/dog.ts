interface Dog extends Animal {
  /** Where the player last pointed, until the dog gets there. */
  goal?: Point
}

const dogSpeed = 90
const turboSpeed = 140

function isDizzy(dog: Dog): boolean {
  return dog.animation === 'dizzy' && !animationEnded(dog)
}

function steerDog(dog: Dog, finger: Pointer, seconds: number): void {
  const direction = heldDirection()
  if (finger.down) {
    dog.goal = { x: finger.x, y: finger.y }
    keepInside(dog.goal, { ...field, width: 176, height: 160 })
  }
  if (direction.x || direction.y || (dog.goal && collides(dog.goal, { ...dog, radius: 4 }))) delete dog.goal

  if (isDizzy(dog)) {
    dog.dx *= 0.9
    dog.dy *= 0.9
    return
  }
  const speed = state.turbo ? turboSpeed : dogSpeed
  walk(
    dog,
    dog.goal ? towards(dog, dog.goal, speed) : { x: direction.x * speed, y: direction.y * speed },
    seconds,
  )
  if (dog.animation === 'run' && random() < (state.turbo ? 0.6 : 0.15)) kickUpDust(dog)
}

function kickUpDust(dog: Dog): void {
  const color = state.turbo ? `hsl(${Math.floor(between(0, 360))} 90% 65%)` : '#eef7cf'
  state.world.effects.push({
    x: dog.x,
    y: dog.y + between(2, 6),
    dy: -8,
    width: 2,
    height: 2,
    color,
    ttl: 0.4,
  })
}

/** The Web Monetization extra. It is a child, so it moves and turns round with the dog. */
function dressed(dog: Dog): GameObject {
  return isMonetized() ? { ...dog, children: [{ look: 'crown', x: 1, y: -7 }] } : dog
}
