import { colors } from '../colors.ts'
import { socketsPerSolar, waves } from '../rules.ts'
import { initial } from '../state.ts'
import { button, label, maxSize } from './layout.ts'

const legend: [Art, string][] = [
  [art_miner_svg, 'Miners dig asteroids for minerals'],
  [art_turret_svg, 'Turrets shoot down ships'],
  [art_solar_svg, `A solar station powers ${socketsPerSolar} of those`],
  [art_raider_svg, `Keep your base alive for ${waves.length} waves`],
]

export function drawScreen(view: Viewport, phase: 'title' | 'won' | 'lost'): void {
  rectangle(view, maxSize, maxSize, '#090d1f88')
  rectangle(view, 360, phase === 'title' ? 330 : 200, `${colors.panel}f4`, 18)
  if (phase === 'title') drawTitle(view)
  else drawEnding(view, phase === 'won')
}

function drawTitle(view: Viewport): void {
  label(view, 'Asteroid Defence', 0, -122, 30, colors.mineral)
  legend.forEach(([art, words], index) => {
    const y = index * 38 - 66
    translate(sprite(view, art), -142, y)
    label(view, words, -114, y, 14, colors.text, -1)
  })
  offer(view, 'Start', 114, () => {
    state.phase = 'playing'
  })
}

function drawEnding(view: Viewport, won: boolean): void {
  label(view, won ? 'Victory!' : 'Base destroyed', 0, -56, 32, won ? colors.mineral : colors.enemy)
  label(
    view,
    won ? `You held off all ${waves.length} waves` : `You reached wave ${state.wave} of ${waves.length}`,
    0,
    -14,
    15,
  )
  offer(view, 'Play again', 50, () => {
    // `random` carries on from where it stands, so each game has a new field of asteroids.
    state = { ...initial(), phase: 'playing' }
  })
}

function offer(view: Viewport, words: string, y: number, onPress: () => void): void {
  label(button(view, 0, y, 170, true, onPress), words, 0, 0, 19)
  mapKey('Enter', onPress)
}
