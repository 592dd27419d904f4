import { colors } from '../colors.ts'
import { along, apart, nearest } from '../geometry.ts'
import { shipRules, shotSpeed, structureRules, turretRules } from '../rules.ts'
import { sounds } from '../sounds.ts'
import type { Ship, Structure, Unit } from '../state.ts'
import { burst } from './feedback.ts'

/** A ship only ever flies the way that it faces, so it overshoots its target and swings round again. */
export function flyShip(ship: Ship, seconds: number): void {
  const rules = shipRules[ship.kind]
  const target = nearest(ship, state.structures)!
  turnTowards(ship, target, rules.turnRate, seconds)
  headForward(ship, rules.speed)
  advance(ship, seconds)

  ship.reloading -= seconds
  if (ship.reloading <= 0 && apart(ship, target) <= rules.range) fire(ship, target, rules, true)
}

export function runTurret(turret: Structure, seconds: number): void {
  turret.reloading -= seconds
  const ship = nearest(turret, state.ships, structureRules.turret.reach)
  if (!ship) return
  // It aims at where the ship will be when the shot arrives.
  const flightTime = apart(turret, ship) / shotSpeed
  const aim = { x: ship.x + ship.dx * flightTime, y: ship.y + ship.dy * flightTime }
  const degreesOff = turnTowards(turret, aim, turretRules.turnRate, seconds)
  if (degreesOff < 5 && turret.reloading <= 0) {
    fire(turret, aim, turretRules, false)
    sounds.shoot()
  }
}

function fire(unit: Unit, aim: Point, gun: { reload: number; damage: number }, hostile: boolean): void {
  const velocity = along(angleTo(unit, aim), shotSpeed)
  unit.reloading = gun.reload
  state.shots.push({
    x: unit.x,
    y: unit.y,
    dx: velocity.x,
    dy: velocity.y,
    radius: 2,
    ttl: 0.55,
    color: hostile ? colors.enemy : colors.friend,
    damage: gun.damage,
    hostile,
  })
}

export function moveShots(seconds: number): void {
  for (const shot of state.shots) {
    advance(shot, seconds)
    const targets: Unit[] = shot.hostile ? state.structures : state.ships
    const struck = targets.find((target) => collides(shot, target))
    if (struck) {
      struck.health -= shot.damage
      shot.ttl = 0
      burst(shot, shot.color)
    }
  }
  state.shots = state.shots.filter(isAlive)
}
