import { colors } from '../colors.ts'
import { asteroidInReach } from '../play/mining.ts'
import { freeSockets, type Grid, needsPower, powerGrid } from '../play/power.ts'
import { shipRules, socketsPerSolar, structureRules, waves, worldEdge } from '../rules.ts'
import type { Structure, Unit } from '../state.ts'
import './art.ts'
import { groupAt } from './layout.ts'

const allRules = { ...structureRules, ...shipRules }

/** Things that come and go have a group for each sort, so that the engine patches like with like. */
export function drawWorld(world: SceneNode): void {
  const grid = powerGrid()
  path(world, `M${-worldEdge} ${-worldEdge}H${worldEdge}V${worldEdge}H${-worldEdge}Z`, colors.chosen, 2)
  drawReaches(group(world), grid)
  drawBeams(group(world), grid)
  if (state.phase === 'playing' && state.wave < waves.length) drawWarning(world)

  const asteroids = group(world)
  for (const asteroid of state.asteroids) drawObject(asteroids, asteroid)

  const [units, badges] = [group(world), group(world)]
  for (const unit of [...state.structures, ...state.ships]) {
    drawObject(units, unit)
    drawHealth(badges, unit, allRules[unit.kind].health)
  }
  for (const structure of state.structures) drawPower(badges, structure, grid)

  const specks = group(world)
  for (const speck of [...state.shots, ...state.sparks]) drawObject(specks, speck)
}

/** A yellow ring is where there is power to spare. A blue one is a turret's range. */
function drawReaches(parent: SceneNode, grid: Grid): void {
  for (const structure of state.structures) {
    const { kind, x, y } = structure
    const { reach } = structureRules[kind]
    if (kind === 'solar' && freeSockets(structure, grid)) {
      const glow = groupAt(parent, x, y)
      circle(glow, reach, `${colors.power}0d`)
      circle(glow, reach, `${colors.power}77`, 1)
    } else if (kind === 'turret' && state.tool === 'turret') {
      circle(groupAt(parent, x, y), reach, `${colors.friend}33`, 1)
    }
  }
}

function drawBeams(parent: SceneNode, grid: Grid): void {
  for (const [structure, solar] of grid) {
    path(parent, [solar.x, solar.y, structure.x, structure.y], `${colors.power}88`)
    const asteroid = structure.kind === 'miner' && asteroidInReach(structure)
    if (asteroid) {
      const throb = Math.sin(asteroid.minerals * 6)
      setOpacity(
        path(parent, [structure.x, structure.y, asteroid.x, asteroid.y], colors.mineral, 3),
        0.7 + throb * 0.3,
      )
    }
  }
}

/** Chevrons run in along the line that the next wave will take. */
function drawWarning(world: SceneNode): void {
  const { bearing, seconds } = state.nextWave
  const trail = group(world)
  rotate(trail, bearing)
  for (let index = 0; index < 7; index++) {
    const chevron = path(trail, 'M6-10-4 0 6 10', colors.enemy, 3)
    const steps = index + (seconds % 1)
    translateX(chevron, 100 + steps * 60)
    setOpacity(chevron, Math.min(steps, 7 - steps, 1) * 0.6)
  }
}

function drawHealth(parent: SceneNode, { x, y, radius, health }: Unit, fullHealth: number): void {
  if (health === fullHealth) return
  const bar = groupAt(parent, x - radius, y - radius - 6)
  const share = health / fullHealth
  path(bar, [0, 0, radius * 2, 0], colors.chosen, 3)
  path(bar, [0, 0, radius * 2 * share, 0], share > 0.35 ? colors.mineral : colors.enemy, 3)
}

/** A solar station shows a light for each free socket, and a structure that found none shows a warning. */
function drawPower(parent: SceneNode, structure: Structure, grid: Grid): void {
  const { kind, x, y } = structure
  if (kind === 'solar') {
    const free = freeSockets(structure, grid)
    for (let socket = 0; socket < socketsPerSolar; socket++) {
      const light = circle(parent, 2, socket < free ? colors.power : colors.chosen)
      translate(light, x + (socket - (socketsPerSolar - 1) / 2) * 6, y + 17)
    }
  } else if (needsPower(structure) && !grid.has(structure)) {
    translate(sprite(parent, art_noPower_svg), x + 10, y - 10)
  }
}
