import { colors } from '../colors.ts'
import { baseIncome, repairRate, structureRules, waves } from '../rules.ts'
import { sounds } from '../sounds.ts'
import { flyShip, moveShots, runTurret } from './combat.ts'
import { burst } from './feedback.ts'
import { runMiner } from './mining.ts'
import { powerGrid } from './power.ts'
import { countDownToWave } from './waves.ts'

/** One sixtieth of a second of the game, whatever the display's rate and the chosen speed. */
export function step(seconds: number): void {
  for (const object of [...state.asteroids, ...state.sparks]) advance(object, seconds)
  state.sparks = state.sparks.filter(isAlive)
  if (state.phase !== 'playing') return

  if (state.notice) {
    state.notice.ttl -= seconds
    if (!isAlive(state.notice)) state.notice = null
  }
  state.minerals += baseIncome * seconds
  countDownToWave(seconds)
  runStructures(seconds)
  for (const ship of state.ships) flyShip(ship, seconds)
  moveShots(seconds)
  clearWrecks()
  checkForEnd()
}

function runStructures(seconds: number): void {
  for (const structure of powerGrid().keys()) {
    if (structure.kind === 'miner') runMiner(structure, seconds)
    else runTurret(structure, seconds)
  }
  if (state.ships.length) return
  for (const structure of state.structures) {
    structure.health = Math.min(
      structure.health + repairRate * seconds,
      structureRules[structure.kind].health,
    )
  }
}

function clearWrecks(): void {
  const wrecks = [...state.structures, ...state.ships].filter((unit) => unit.health <= 0)
  for (const wreck of wrecks) burst(wreck, colors.power)
  if (wrecks.length) sounds.explode()
  state.structures = state.structures.filter((structure) => structure.health > 0)
  state.ships = state.ships.filter((ship) => ship.health > 0)
}

function checkForEnd(): void {
  if (!state.structures.some((structure) => structure.kind === 'base')) end('lost', sounds.lose)
  else if (state.wave === waves.length && !state.ships.length) end('won', sounds.win)
}

function end(phase: 'won' | 'lost', playSound: () => void): void {
  state.phase = phase
  state.shots = []
  state.speed = 1
  playSound()
}
