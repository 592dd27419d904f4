// Small real-time games of unlike kinds, for the player that explores. Each moves its hero by its own code.

/** Top-down, behind a title screen. The exit is on the right, behind a door whose key is far down on the left. */
export const maze = `
type Spark = { x: number; y: number; life: number }
type State = {
  playing: boolean; clock: number; hero: { x: number; y: number }; guard: { x: number; way: number }
  hasKey: boolean; caught: number; escaped: boolean; sparks: Spark[]
}
const version = 1
const rows = [
  '#####################',
  '#.....#.......#...D.#',
  '#.###.#.#####.#.###.#',
  '#...#...#...#...#.#E#',
  '###.#####.#.#####.###',
  '#...#.....#.........#',
  '#.###.#############.#',
  '#...................#',
  '#########.#########.#',
  '#K..#...#.#.....#...#',
  '###.#.#.###.###.#.###',
  '#.....#.......#.....#',
  '#####################',
]
function initial(): State {
  return { playing: false, clock: 0, hero: { x: 15, y: 15 }, guard: { x: 150, way: 1 }, hasKey: false, caught: 0, escaped: false, sparks: [] }
}
const at = (x: number, y: number) => rows[Math.floor(y / 10)][Math.floor(x / 10)]
const isFree = (x: number, y: number) =>
  [-3, 3].every((across) => [-3, 3].every((down) => !(state.hasKey ? '#' : '#D').includes(at(x + across, y + down))))
function play() {
  const { hero, guard } = state
  const dx = +keyHeld('KeyD') - +keyHeld('KeyA')
  const dy = +keyHeld('KeyS') - +keyHeld('KeyW')
  state.clock++
  if (isFree(hero.x + dx, hero.y)) hero.x += dx
  if (isFree(hero.x, hero.y + dy)) hero.y += dy
  if (state.clock % 8 === 0 && (dx || dy)) state.sparks.push({ x: hero.x + random(), y: hero.y + random(), life: 20 })
  state.sparks = state.sparks.filter((spark) => spark.life--)
  guard.x += guard.way / 2
  if (guard.x < 60 || guard.x > 170) guard.way *= -1
  if (Math.hypot(hero.x - guard.x, hero.y - 75) < 6) {
    state.caught++
    state.hero = { x: 15, y: 15 }
  }
  state.hasKey ||= at(hero.x, hero.y) === 'K'
  state.escaped = at(hero.x, hero.y) === 'E'
}
function render() {
  const view = viewport(210, 130, 210, 130, 0, 0)
  const draw = (x: number, y: number, size: number, color: string) => translate(rectangle(view, size, size, color), x - 105, y - 65)
  if (!state.playing || state.escaped) {
    text(view, state.escaped ? 'Free' : 'Press Enter', 12, 'white')
    mapKey('Enter', () => { state = { ...initial(), playing: true } })
    return
  }
  rows.forEach((row, y) => [...row].forEach((tile, x) => {
    if (tile === '#' || tile === 'E' || (tile !== '.' && !state.hasKey)) draw(x * 10 + 5, y * 10 + 5, 10, tile === '#' ? 'gray' : 'gold')
  }))
  for (const { x, y } of state.sparks) draw(x, y, 1, 'white')
  draw(state.guard.x, 75, 6, 'red')
  draw(state.hero.x, state.hero.y, 6, 'lime')
  everyFrame(play)
}`

/** A balloon is blown away from the pointer, and must drift through a winding cave without touching it. */
const balloon = `
type State = { along: number; height: number; drift: number; climb: number; puffs: number; popped: boolean }
const version = 1
function initial(): State { return { along: 0, height: 0, drift: 0, climb: 0, puffs: 0, popped: false } }
const middle = (along: number) => Math.sin(along / 60) * 50 + Math.sin(along / 23) * 12
function render() {
  const view = viewport(200, 200, 200, 200, 0, 0)
  for (let ahead = -100; ahead < 100; ahead += 5)
    translate(rectangle(view, 5, 44, 'navy'), ahead, middle(state.along + ahead) - state.height)
  circle(view, 3, state.popped ? 'gray' : 'red')
  if (state.popped) hitbox(view, 0, 0, 200, 200, () => { state = initial() })
  else everyFrame((seconds) => {
    const { x, y, down } = pointer(view)
    if (down) {
      state.puffs++
      state.drift -= (x / (Math.hypot(x, y) + 1)) * 3
      state.climb -= (y / (Math.hypot(x, y) + 1)) * 3
    }
    state.drift *= 0.97
    state.climb = state.climb * 0.97 + 0.4
    state.along = Math.max(state.along + state.drift * seconds, 0)
    state.height += state.climb * seconds
    state.popped = Math.abs(state.height - middle(state.along)) > 22
  })
}`

/** With a gamepad alone: push a ball round a wall and into a hole. The ball moves only while A is down. */
const dribble = `
type State = { things: { at: number[] }[]; sunk: boolean }
const version = 1
function initial(): State { return { things: [{ at: [-80, -30] }, { at: [-50, -30] }], sunk: false } }
const isOpen = ([x, y]: number[]) => Math.abs(x) < 100 && Math.abs(y) < 60 && (Math.abs(x) > 6 || y > 15)
function render() {
  const view = viewport(200, 120, 200, 120, 0, 0)
  translate(rectangle(view, 12, 75, 'gray'), 0, -22)
  translate(circle(view, 12, 'black'), 60, -30)
  for (const { at } of state.things) translate(circle(view, 6, 'white'), at[0], at[1])
  everyFrame(() => {
    const [player, ball] = state.things
    const push = (thing: { at: number[] }) => {
      const to = thing.at.map((value, axis) => value + gamepadAxis(axis) * 1.5)
      if (isOpen(to)) thing.at = to
    }
    if (gamepadHeld(0) && Math.hypot(player.at[0] - ball.at[0], player.at[1] - ball.at[1]) < 12) push(ball)
    push(player)
    state.sunk ||= Math.hypot(ball.at[0] - 60, ball.at[1] + 30) < 12
  })
}`

/** One mapped key flaps through pipes that `random` places. The bird never moves across. */
const flapper = `
type State = { bird: number; fall: number; pipes: { x: number; gap: number }[]; score: number; over: boolean }
const version = 1
function initial(): State { return { bird: 0, fall: 0, pipes: [{ x: 100, gap: 0 }], score: 0, over: false } }
function render() {
  const view = viewport(200, 200, 200, 200, 0, 0)
  for (const { x, gap } of state.pipes) for (const side of [-1, 1]) translate(rectangle(view, 16, 200, 'green'), x, gap + side * 122)
  translateY(circle(view, 3, 'gold'), state.bird)
  if (state.over) {
    elapse(500)
    return () => { state = initial() }
  }
  mapKey('Space', () => { state.fall = -2.2 })
  everyFrame(() => {
    state.bird += state.fall += 0.1
    for (const pipe of state.pipes) if (--pipe.x === -10) state.score++
    if (state.pipes[state.pipes.length - 1].x < 10) state.pipes = [...state.pipes.slice(-1), { x: 100, gap: random() * 100 - 50 }]
    state.over = Math.abs(state.bird) > 100 || state.pipes.some(({ x, gap }) => Math.abs(x) < 8 && Math.abs(state.bird - gap) > 22)
  })
}`

/** Run and jump over five narrow pits, and then one of a given width at 600. The longest jump is about 80. */
export const pits = (width: number, more = ''): string => `
type State = { px: number; py: number; vy: number; frames: number; falls: number; won: boolean }
const version = 1
const gaps = [[90, 40], [190, 50], [290, 55], [390, 60], [490, 60], [600, ${width}]]
function initial(): State { return { px: 10, py: 0, vy: 0, frames: 0, falls: 0, won: false } }
function render() {
  const view = viewport(200, 100, 200, 100, 0, 0)
  translateY(rectangle(view, 200, 40, 'green'), 30)
  for (const [left, width] of gaps) translate(rectangle(view, width, 40, 'black'), left + width / 2 - state.px, 30)
  translateY(circle(view, 4, 'white'), state.py + 6)
  everyFrame(() => {
    const isOverPit = () => gaps.some(([left, width]) => state.px > left && state.px < left + width)
    state.frames++
    if (keyPressed('Space') && !state.py && !isOverPit()) state.vy = -4
    const way = 2 * (+keyHeld('ArrowRight') - +keyHeld('ArrowLeft'))
    if (state.py <= 0) state.px = Math.max(state.px + way, 0)
    const wasAbove = state.py <= 0
    state.py += state.vy += 0.2
    if (state.py >= 0 && wasAbove && !isOverPit()) state.py = state.vy = 0
    if (state.py > 60) state = { ...initial(), frames: state.frames, falls: state.falls + 1 }
    state.won ||= state.px > ${640 + width}
    ${more}
  })
}`

/** A car that steers by turning must pass four gates round a track, in order. Off the road it is put back. */
export const racer = `
type State = { car: { east: number; south: number; heading: number; speed: number }; gate: number; laps: number }
const version = 1
function initial(): State { return { car: { east: 80, south: 0, heading: 90, speed: 0 }, gate: 0, laps: 0 } }
function render() {
  const view = viewport(220, 220, 220, 220, 0, 0)
  circle(view, 80, 'gray', 26)
  const body = rectangle(view, 8, 4, 'red')
  translate(body, state.car.east, state.car.south)
  rotate(body, state.car.heading)
  everyFrame(() => {
    const { car } = state
    car.speed = car.speed * 0.97 + (keyHeld('ArrowUp') ? 0.06 : 0) - (keyHeld('ArrowDown') ? 0.03 : 0)
    car.heading += (+keyHeld('ArrowRight') - +keyHeld('ArrowLeft')) * car.speed * 2.5
    car.east += Math.cos(car.heading * Math.PI / 180) * car.speed
    car.south += Math.sin(car.heading * Math.PI / 180) * car.speed
    if (Math.abs(Math.hypot(car.east, car.south) - 80) > 13) state = { ...initial(), laps: state.laps }
    else if ([car.east < 0, car.south < 0, car.east > 0, car.south > 0][state.gate] && ++state.gate > 3) {
      state.gate = 0
      state.laps++
    }
  })
}`

/** A frog hops by mapped keys over three roads, and then rides logs over a river to one small home. */
const frog = `
type State = { frog: { across: number; row: number }; ticks: number; lives: number; home: boolean }
const version = 1
const lanes = [0, 0.7, -1, 1.3, 0, -0.5, 0.8, -0.6, 0.4, 0]
function initial(): State { return { frog: { across: 100, row: 0 }, ticks: 0, lives: 3, home: false } }
const along = (row: number, x: number) => (((x - lanes[row] * state.ticks + row * 23) % 70) + 70) % 70
function render() {
  const view = viewport(200, 120, 200, 120, 0, 0)
  const { frog } = state
  lanes.forEach((speed, row) => {
    for (let x = -along(row, 0); speed && x < 200; x += 70) translate(rectangle(view, 26, 9, row > 4 ? 'brown' : 'red'), x - 87, 54 - row * 12)
  })
  translate(circle(view, 4, 'lime'), frog.across - 100, 54 - frog.row * 12)
  if (!state.lives || state.home) return void mapKey('Enter', () => { state = initial() })
  mapKey('ArrowUp', () => { frog.row = Math.min(frog.row + 1, 9) })
  mapKey('ArrowDown', () => { frog.row = Math.max(frog.row - 1, 0) })
  mapKey('ArrowLeft', () => { frog.across -= 10 })
  mapKey('ArrowRight', () => { frog.across += 10 })
  everyFrame(() => {
    state.ticks++
    const isRiver = frog.row > 4
    if (isRiver) frog.across += lanes[frog.row]
    state.home = frog.row === 9 && Math.abs(frog.across - 30) < 6
    const isLost = lanes[frog.row] ? along(frog.row, frog.across) < 26 !== isRiver : frog.row === 9 && !state.home
    if (isLost || frog.across < 0 || frog.across > 200) {
      state.lives--
      state.frog = { across: 100, row: 0 }
    }
  })
}`

/** A lander with little fuel must cross a hill and touch down gently and upright. */
const lander = `
type State = { ship: GameObject & { x: number; y: number; dx: number; dy: number; rotation: number }; fuel: number; outcome: string }
const version = 1
const groundAt = (x: number) => 80 - Math.max(0, 110 - Math.abs(x) * 2.5)
function initial(): State { return { ship: { x: -110, y: -20, dx: 0, dy: 0, rotation: 0, width: 6, height: 8, color: 'white' }, fuel: 400, outcome: '' } }
function render() {
  const view = viewport(300, 200, 300, 200, 0, 0)
  path(view, [-150, 80, -44, 80, 0, -30, 44, 80, 150, 80], 'gray', 2)
  drawObject(view, state.ship)
  if (state.outcome) return void hitbox(view, 0, 0, 300, 200, () => { state = initial() })
  everyFrame((seconds) => {
    const { ship } = state
    ship.rotation += (+keyHeld('KeyD') - +keyHeld('KeyA')) * 2
    const push = keyHeld('KeyW') && state.fuel > 0 ? 0.8 : 0
    if (push) state.fuel--
    ship.dx += Math.sin(ship.rotation * Math.PI / 180) * push
    ship.dy += 0.25 - Math.cos(ship.rotation * Math.PI / 180) * push
    advance(ship, seconds)
    const isGentle = Math.hypot(ship.dx, ship.dy) < 16 && Math.abs(ship.rotation) < 25 && Math.abs(ship.x - 100) < 18
    if (ship.y > groundAt(ship.x) || Math.abs(ship.x) > 150 || ship.y < -100) state.outcome = isGentle && ship.y > 0 ? 'landed' : 'wrecked'
  })
}`

/** Each game's source, goal and hint. */
export const actionGames = {
  maze: [maze, 'state.escaped', 'state.hero.x'],
  balloon: [balloon, 'state.along > 900', 'state.along'],
  dribble: [dribble, 'state.sunk', 'state.things[1].at[0]'],
  flapper: [flapper, 'state.score >= 15', 'state.score'],
  racer: [racer, 'state.laps >= 2', 'state.laps * 4 + state.gate'],
  frog: [frog, 'state.home', 'state.frog.row'],
  lander: [lander, "state.outcome === 'landed'", '-Math.hypot(state.ship.x - 100, state.ship.y - 80)'],
  pits: [pits(70), 'state.won', 'state.px'],
}
