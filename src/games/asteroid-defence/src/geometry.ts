import { worldEdge } from './rules.ts'

/** The point at a distance along a heading, which is in degrees clockwise from the right. */
export function along(heading: number, length: number, from: Point = { x: 0, y: 0 }): Point {
  const radians = (heading * Math.PI) / 180
  return { x: from.x + Math.cos(radians) * length, y: from.y + Math.sin(radians) * length }
}

export function apart(from: Point, to: Point): number {
  return distance(from.x, from.y, to.x, to.y)
}

/** The body whose edge is closest to a point, if any is within reach. */
export function nearest<Found extends Point & { radius: number }>(
  from: Point,
  bodies: Found[],
  reach = Infinity,
): Found | undefined {
  let found: Found | undefined
  let least = reach
  for (const body of bodies) {
    const gap = apart(from, body) - body.radius
    if (gap <= least) {
      found = body
      least = gap
    }
  }
  return found
}

export function withinWorld(coordinate: number): number {
  return Math.max(-worldEdge, Math.min(coordinate, worldEdge))
}
