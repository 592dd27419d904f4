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
export const balloon = `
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
export const dribble = `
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
export const flapper = `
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

/** Each game's source, goal and hint. */
export const actionGames = {
  maze: [maze, 'state.escaped', 'state.hero.x'],
  balloon: [balloon, 'state.along > 900', 'state.along'],
  dribble: [dribble, 'state.sunk', 'state.things[1].at[0]'],
  flapper: [flapper, 'state.score >= 15', 'state.score'],
  pits: [pits(70), 'state.won', 'state.px'],
}
