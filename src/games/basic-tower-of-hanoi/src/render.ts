const safeWidth = 360
const safeHeight = 240
const sceneSize = 1000

const cream = '#fff3dc'
const gold = '#ffd166'

const pegKeys: KeyCode[][] = [
  ['Digit1', 'ArrowLeft'],
  ['Digit2', 'ArrowDown'],
  ['Digit3', 'ArrowRight'],
]

function render(): undefined | (() => void) {
  const view = viewport(safeWidth, safeHeight, sceneSize, sceneSize, 0, 0)
  sprite(view, art_bay_svg)
  translateY(sprite(view, art_stand_svg), 30)
  const topDiscs = drawDiscs(view)
  label(view, 'Tower of Hanoi', 19, cream, -103)
  translateX(label(view, `Moves ${state.moves}`, 12, cream, -103, -1), -168)

  if (state.won) playWin(view, topDiscs)
  else {
    offerPegs(view)
    if (state.action) playAction(state.action, topDiscs)
    else if (state.lifted !== null) hover(topDiscs[state.lifted])
  }

  // With a callback the timeline plays once; with none it loops.
  return state.action ? forgetAction : undefined
}

function label(
  parent: Parent,
  words: string,
  size: number,
  color: string,
  y: number,
  align: -1 | 0 = 0,
): SceneNode {
  const node = text(parent, words, size, color, align, 'Georgia,serif', 700)
  translateY(node, y)
  return node
}

function offerPegs(view: Viewport): void {
  label(view, hint(), 11, cream, 108)
  pegKeys.forEach((keys, peg) => {
    hitbox(view, pegX(peg), 0, safeWidth / 3, sceneSize, () => choosePeg(peg))
    for (const key of keys) mapKey(key, () => choosePeg(peg))
  })
  if (state.moves) {
    translate(sprite(view, art_restart_svg), 160, -104)
    hitbox(view, 160, -104, 32, 32, restart)
    mapKey('KeyR', restart)
  }
}

function hint(): string {
  if (state.action?.kind === 'refuse') return 'A disc cannot rest on a smaller one'
  if (state.lifted !== null) return 'Now choose a peg to drop it on'
  return 'Move the tower to the star: tap a peg or press 1, 2, 3'
}
