/** A box about its centre, a little smaller than its picture, so that near misses miss. */
type Hero = {
  x: number
  y: number
  dx: number
  dy: number
  width: number
  height: number
  /** 1 or -1. */
  facing: number
  /** Steps since it last stood on something. */
  airborne: number
  /** Steps for which the jump button has been down. */
  holding: number
  /** How far it is from its own shape: tall when it is positive, and flat when it is negative. */
  stretch: number
}

const runSpeed = 80
const jumpSpeed = 195
const springSpeed = 330
/** A jump still works this many steps after leaving a ledge, and is remembered this long before landing. */
const grace = 7

function heroAt({ x, y }: Point): Hero {
  return { x, y: y - 4, dx: 0, dy: 0, width: 6, height: 8, facing: 1, airborne: 0, holding: 0, stretch: 0 }
}

function launch(speed: number): void {
  state.hero.dy = -speed
  state.hero.airborne = state.hero.holding = grace
  state.hero.stretch = 0.3
  beep(speed, 3)
}

function moveHero({ way, jump }: Input, seconds: number): void {
  const { hero } = state
  const { rock, ledge, deadly, spring, ember } = levels[0].tiles
  const map = ground()
  hero.facing = way || hero.facing
  hero.dx += (way * runSpeed - hero.dx) * (hero.airborne ? 0.14 : 0.25)
  hero.stretch *= 0.85
  hero.holding = jump ? hero.holding + 1 : 0
  if (jump && hero.holding < grace && hero.airborne < grace) launch(jumpSpeed)
  // It rises further while the button is held, and falls faster than it rose.
  hero.dy = Math.min(hero.dy + (hero.dy > 0 ? 900 : jump || hero.dy < -jumpSpeed ? 620 : 1400) * seconds, 220)
  const isLanding = hero.dy > 100
  hero.airborne++
  if (moveAmong(hero, map, seconds, { solid: rock, oneWay: ledge }).down) {
    hero.airborne = 0
    if (isLanding) {
      hero.stretch = -0.3
      burst(hero.x, hero.y + 4, 0)
    }
  }
  hero.x = Math.min(Math.max(hero.x, 4), map.width - 4)

  // Four points on the flame. No tile is small enough to pass between them.
  for (const x of [hero.x - 2, hero.x + 2]) {
    for (const y of [hero.y - 6, hero.y + 2]) {
      const tile = tileAt(map, x, y)
      if (ember.includes(tile)) {
        setTile(map, x, y, -1)
        burst(x, y, 1)
        beep(880 + (++state.embers % 4) * 110, 1)
      }
      if (spring.includes(tile) && hero.dy >= 0) launch(springSpeed)
    }
  }
  if (deadly.includes(tileAt(map, hero.x, hero.y))) die()
  meetFoes()

  const lamp = lampsOf(state.level)[state.lit]
  if (hero.x > lamp.x - 4) {
    state.lit++
    burst(lamp.x, lamp.y - 8, 2)
    beep(440, 2)
    if (hasWon()) state.wait = levels[state.level + 1] ? 100 : 600
  }
}

function die(): void {
  state.wait = 45
  burst(state.hero.x, state.hero.y, 2)
  beep(220, 0)
}
