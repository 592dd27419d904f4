import { drawCards, stock, waste } from './cards.ts'
import { gold, night, paper } from './colors.ts'
import { isStuck, nextOfStock, tally } from './rules.ts'
import { drawScenery } from './scenery.ts'
import { best, canUndo, dealAgain, play, undo } from './state.ts'

function label(
  parent: Parent,
  content: string | number,
  x: number,
  y: number,
  size: number,
  color = paper,
): SceneNode {
  const node = text(parent, content, size, color, 0, 'Georgia,serif', 700)
  translate(node, x, y)
  return node
}

function drawButton(
  parent: Parent,
  name: string,
  x: number,
  y: number,
  callback: () => void,
  isOn = true,
): void {
  const { hovered, held, focused } = button(parent, x, y, 76, 26, callback, name)
  const node = group(parent)
  translate(node, x, y + +held)
  if (focused) rectangle(node, 82, 32, gold, 16)
  rectangle(node, 76, 26, isOn && (hovered || held) ? '#e8795f' : '#43397e', 13)
  if (hovered && isOn) setCursor('pointer')
  label(node, name, 0, 0, 12)
  setOpacity(node, isOn ? 1 : 0.5)
  transition(node, name, 150)
}

function drawWin(view: Viewport, score: number): void {
  const panel = group(view)
  timeline(state.wonAt + 500, () => {
    scaleUniform(panel, 0.01)
    easeOutBack(panel)
    elapse(600)
    scaleUniform(panel, 100)
  })
  circle(panel, 104, radialGradient('#43397e', night))
  label(panel, 'Summit!', 0, -50, 34, linearGradient(90, paper, gold, '#e8795f'))
  label(panel, `${score} points`, 0, -18, 16)
  const { name, score: record } = best()
  if (state.signing) {
    label(panel, 'A new best. Who climbed it?', 0, 6, 10, gold)
    translateY(rectangle(panel, 130, 24, '#151336', 6), 30)
    textField(panel, 0, 30, 120, 24, name, (typed) => save('best', { score, name: typed }), {
      maxLength: 10,
      autofocus: true,
      placeholder: 'Your name',
      onEnter: () => {
        state.signing = false
      },
    })
  } else label(panel, `Best ${record}\n${name}`, 0, 20, 13, gold)
  drawButton(panel, 'New deal', 0, 66, dealAgain)
}

function drawTable(view: Viewport, score: number, run: number): void {
  const { table } = state
  const record = best()
  const advice = isStuck(table)
    ? 'No moves left. Undo, or deal again.'
    : run > 1
      ? `A run of ${run}!`
      : 'Play a card one higher or lower, or draw.'
  label(view, advice, 0, 146, 11, run > 1 ? gold : '#b9aee6')
  label(view, 'Three Peaks', 0, -144, 17)
  label(view, score, 72, 94, 22, gold)
  label(view, record.score ? `Best ${record.score}\n${record.name}` : 'points\n', 72, 120, 9, '#b9aee6')
  for (const { x, y } of [stock, waste]) translate(rectangle(view, 42, 58, '#15133688', 4), x, y)
  mapKey('KeyD', () => play(nextOfStock(table)))
  mapKey('KeyU', undo)
}

export function render(): undefined {
  const view = viewport(480, 320, 1000, 1200, 0, 0)
  const { score, run } = tally(state.table)
  drawScenery(view)
  if (!state.won) drawTable(view, score, run)
  drawCards(view)
  if (state.won) drawWin(view, score)
  else {
    drawButton(view, 'Undo', 170, 84, undo, canUndo())
    drawButton(view, 'New deal', 170, 116, dealAgain)
  }
}
