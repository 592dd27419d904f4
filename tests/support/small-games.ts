const dot =
  '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><circle cx="10" cy="10" r="10" fill="red"/></svg>'

const contract = `type State = { x: number }
const version = 1
function initial(): State { return { x: 0 } }
`

/** The two games by whose zips the engine's size is judged. */
export const smallGames = {
  'src/games/smallest/src/dot.svg': dot,
  'src/games/smallest/src/game.ts': `${contract}
function render(): undefined | (() => void) {
  const view = viewport(320, 240, 320, 240, 0, 0)
  translateX(sprite(view, dot_svg), state.x)
  hitbox(view, 0, 0, 320, 240, () => { state.x += 10 })
  return undefined
}`,
  'src/games/everything/src/dot.svg': dot,
  'src/games/everything/src/game.ts': `${contract}
function render(): undefined | (() => void) {
  const view = viewport(320, 240, 640, 480, 0, 0)
  const parent = group(view)
  const dot = sprite(parent, dot_svg)
  translateX(dot, state.x)
  hide(dot)
  linear(dot)
  elapse(100)
  show(dot)
  translateY(dot, 20)
  ease(dot)
  easeIn(parent)
  elapse(200)
  translate(dot, 5, 7)
  rotate(parent, 90)
  easeOut(dot)
  easeInOut(parent)
  elapse(300)
  scaleX(dot, 2)
  scaleY(dot, 3)
  stepEnd(dot)
  scale(parent, 0.5, 2)
  scaleUniform(dot, 1.5)
  setOpacity(dot, 0.5)
  hitbox(view, 0, 0, 320, 240, () => { save('slot', state.x) })
  mapKey('Space', () => { state.x = load<number>('slot') || 0; drop('slot') })
  return () => { state.x++ }
}`,
}
