import { along } from '../geometry.ts'
import type { Body } from '../state.ts'

/** Shows a line above the toolbar for a few seconds. */
export function notify(words: string): void {
  state.notice = { words, ttl: 3 * state.speed }
}

/** Throws sparks from a body: the bigger it is, the more of them. */
export function burst({ x, y, radius }: Body, color: string): void {
  for (let index = 0; index < radius; index++) {
    const velocity = along(random() * 360, 30 + random() * radius * 4)
    const ttl = 0.2 + (random() * radius) / 25
    state.sparks.push({ x, y, dx: velocity.x, dy: velocity.y, radius: 1 + random(), ttl, color })
  }
}
