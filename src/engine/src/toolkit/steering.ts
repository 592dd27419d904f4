import { checkFinite } from '../debug/checks.ts'
import type { GameObject } from './game-object.ts'

/** Spelt out, as a bundler keeps `Math.PI / 180` even in a game that never uses it. */
export const radiansPerDegree = 0.017453292519943295

/** The rotation, from -180 to 180, at which an object would face a target. If they coincide, the one it has. */
export function angleTo(object: GameObject, target: GameObject): number {
  const right = (target.x ?? 0) - (object.x ?? 0)
  const down = (target.y ?? 0) - (object.y ?? 0)
  return right || down ? Math.atan2(down, right) / radiansPerDegree : (object.rotation ?? 0)
}

/**
 * Turns an object towards a target the short way, no faster than a rate and never past it. Returns how many degrees
 * it is still off by, which is exactly 0 once it faces the target.
 *
 * @example
 * everyFrame((seconds) => {
 *   state.firing = turnTowards(state.turret, state.ship, 90, seconds) < 5
 * })
 */
export function turnTowards(
  object: GameObject,
  target: GameObject,
  degreesPerSecond: number,
  seconds: number,
): number {
  if (engineUses.debug) checkFinite('turnTowards', degreesPerSecond + seconds)
  const rotation = object.rotation ?? 0
  const longWay = angleTo(object, target) - rotation
  const shortWay = longWay - Math.round(longWay / 360) * 360
  const turn = Math.min(Math.abs(shortWay), degreesPerSecond * seconds)
  object.rotation = rotation + Math.sign(shortWay) * turn
  return Math.abs(shortWay) - turn
}

/**
 * Sets an object's velocity to a speed in the direction that it faces.
 *
 * @example
 * everyFrame((seconds) => {
 *   turnTowards(state.ship, state.base, 90, seconds)
 *   headForward(state.ship, 40)
 *   advance(state.ship, seconds)
 * })
 */
export function headForward(object: GameObject, speed: number): void {
  if (engineUses.debug) checkFinite('headForward', speed)
  const radians = (object.rotation ?? 0) * radiansPerDegree
  // JSON has no negative zero.
  object.dx = Math.cos(radians) * speed || 0
  object.dy = Math.sin(radians) * speed || 0
}
