import { colors } from '../colors.ts'
import { needsPower, powerGrid } from '../play/power.ts'
import { structureRules, type Tool, tools } from '../rules.ts'
import { artOf } from './art.ts'
import { button, label } from './layout.ts'

const row = 167
const toolKeys: KeyCode[] = ['Digit1', 'Digit2', 'Digit3']
const toolNames: Record<Tool, string> = { miner: 'Miner', solar: 'Solar', turret: 'Turret' }

export function drawToolbar(view: Viewport): void {
  tools.forEach((tool, index) => {
    drawTool(view, tool, index)
  })

  const pauseIcon = state.paused ? 'M-6-9 9 0-6 9Z' : 'M-7-8h5V8h-5ZM2-8h5V8H2Z'
  path(button(view, 112, row, 50, state.paused, togglePause), pauseIcon, colors.text, 0)
  mapKey('Space', togglePause)
  label(button(view, 168, row, 50, state.speed > 1, changeSpeed), `${state.speed}×`, 0, 0, 18)
  mapKey('KeyF', changeSpeed)

  label(view, state.notice?.words ?? advice(), 0, row - 42, 13, state.notice ? colors.power : colors.text)
}

function drawTool(view: Viewport, tool: Tool, index: number): void {
  const choose = (): void => {
    state.tool = tool
  }
  const { cost } = structureRules[tool]
  const face = button(view, -150 + index * 93, row, 87, state.tool === tool, choose)
  const icon = sprite(face, artOf[tool])
  translateX(icon, -21)
  scaleUniform(icon, 0.85)
  label(face, toolNames[tool], 19, -9, 11)
  label(face, cost, 19, 9, 15, state.minerals < cost ? colors.enemy : colors.mineral)
  mapKey(toolKeys[index], choose)
}

function togglePause(): void {
  state.paused = !state.paused
}

function changeSpeed(): void {
  state.speed = state.speed < 4 ? state.speed * 2 : 1
  state.paused = false
}

/** The next thing that a new player needs to know. */
function advice(): string {
  const has = (tool: Tool): boolean => state.structures.some(({ kind }) => kind === tool)
  if (state.structures.filter(needsPower).length > powerGrid().size)
    return 'No power! Build a solar station close by'
  if (!has('miner')) return 'With Miner chosen, tap an asteroid in a yellow ring'
  if (!has('turret')) return 'Choose Turret, and tap near the red arrows'
  if (state.paused) return 'Paused. You can still build'
  return state.wave ? '' : 'Drag to look around. Pinch or scroll to zoom'
}
