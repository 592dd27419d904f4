import { colors } from '../colors.ts'
import { nearest } from '../geometry.ts'
import { miningRate, structureRules } from '../rules.ts'
import { type Asteroid, asteroidRadius, type Structure } from '../state.ts'
import { burst, notify } from './feedback.ts'

export function asteroidInReach(miner: Point): Asteroid | undefined {
  return nearest(miner, state.asteroids, structureRules.miner.reach)
}

export function runMiner(miner: Structure, seconds: number): void {
  const asteroid = asteroidInReach(miner)
  if (!asteroid) {
    packUp(miner)
    return
  }
  turnTowards(miner, asteroid, 360, seconds)
  const mined = Math.min(miningRate * seconds, asteroid.minerals)
  state.minerals += mined
  asteroid.minerals -= mined
  asteroid.radius = asteroidRadius(asteroid.minerals)
  if (!asteroid.minerals) {
    burst(asteroid, colors.mineral)
    state.asteroids = state.asteroids.filter((other) => other !== asteroid)
  }
}

/** A miner with nothing left to mine frees its socket and pays for its successor. */
function packUp(miner: Structure): void {
  state.structures = state.structures.filter((other) => other !== miner)
  state.minerals += structureRules.miner.cost
  burst(miner, colors.mineral)
  notify('An asteroid ran out, so its miner was refunded')
}
