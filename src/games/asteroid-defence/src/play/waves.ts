import { colors } from '../colors.ts'
import { along } from '../geometry.ts'
import { type ShipKind, secondsBetweenWaves, shipRules, waves, worldEdge } from '../rules.ts'
import { sounds } from '../sounds.ts'
import { burst } from './feedback.ts'

export function countDownToWave(seconds: number): void {
  if (state.wave === waves.length) return
  state.nextWave.seconds -= seconds
  if (state.nextWave.seconds > 0) return

  for (const [kind, count] of Object.entries(waves[state.wave])) {
    for (let index = 0; index < count; index++) launchShip(kind as ShipKind, state.nextWave.bearing)
  }
  state.wave++
  state.nextWave = { seconds: secondsBetweenWaves, bearing: random() * 360 }
  sounds.alarm()
}

function launchShip(kind: ShipKind, bearing: number): void {
  const { health, radius } = shipRules[kind]
  const place = along(bearing + random() * 40 - 20, worldEdge - random() * 120)
  const rotation = bearing + 120 + random() * 120
  state.ships.push({ kind, look: kind, ...place, dx: 0, dy: 0, radius, health, rotation, reloading: 0 })
  burst({ ...place, radius }, colors.enemy)
}
