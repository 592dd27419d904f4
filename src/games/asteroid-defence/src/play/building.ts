import { colors } from '../colors.ts'
import { along, withinWorld } from '../geometry.ts'
import { structureRules } from '../rules.ts'
import { sounds } from '../sounds.ts'
import { newStructure, type Structure } from '../state.ts'
import { burst, notify } from './feedback.ts'
import { asteroidInReach } from './mining.ts'
import { needsPower, powerGrid, supplyFor } from './power.ts'

/** Builds the chosen structure at a point in the world, or says why it cannot. */
export function build(place: Point): void {
  const { cost } = structureRules[state.tool]
  const grid = powerGrid()
  const free = candidatesAround(place).filter(hasRoom)
  const useful = state.tool === 'miner' ? free.filter(asteroidInReach) : free
  const structure = useful.find((each) => !needsPower(each) || supplyFor(each, grid)) ?? useful[0]

  if (state.minerals < cost) refuse(`You need ${cost} minerals for that`)
  else if (!free.length) refuse('There is no room there')
  else if (!structure) refuse('A miner must be beside an asteroid')
  else {
    state.minerals -= cost
    state.structures.push(structure)
    state.notice = null
    burst(structure, colors.friend)
    sounds.build()
  }
}

function refuse(reason: string): void {
  notify(reason)
  sounds.refuse()
}

/** Fingers are blunt, so a structure may slide a little to find room and power. These spiral outwards. */
function candidatesAround(place: Point): Structure[] {
  return Array.from({ length: 200 }, (_, index) =>
    newStructure(state.tool, along(index * 137.5, Math.sqrt(index) * 4, place)),
  )
}

function hasRoom(structure: Structure): boolean {
  const { x, y, radius } = structure
  const withMargin = { x, y, radius: radius + 4 }
  const blocked = [...state.asteroids, ...state.structures].some((other) => collides(withMargin, other))
  return !blocked && x === withinWorld(x) && y === withinWorld(y)
}
