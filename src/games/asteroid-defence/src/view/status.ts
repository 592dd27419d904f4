import { colors } from '../colors.ts'
import { waves } from '../rules.ts'
import { groupAt, label } from './layout.ts'

export function drawStatus(view: Viewport): void {
  const panel = groupAt(view, -122, -164)
  rectangle(panel, 140, 56, `${colors.panel}dd`, 10)
  translate(sprite(panel, art_mineral_svg), -53, -10)
  label(panel, Math.floor(state.minerals), -40, -10, 20, colors.mineral, -1)
  label(panel, waveNews(), -60, 14, 12, state.ships.length ? colors.enemy : colors.text, -1)
  hitbox(view, -122, -164, 140, 56, lookAtBase)
}

function lookAtBase(): void {
  state.camera = { x: 0, y: 0, zoom: 1 }
}

function waveNews(): string {
  if (state.ships.length) return `Wave ${state.wave}/${waves.length}: ${state.ships.length} left`
  return `Wave ${state.wave + 1}/${waves.length} in ${Math.ceil(state.nextWave.seconds)} s`
}
