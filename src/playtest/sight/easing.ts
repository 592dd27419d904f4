import type { Change } from '../../engine/src/inside.ts'

function bezier(first: number, second: number, along: number): number {
  const rest = 1 - along
  return 3 * rest * along * (rest * first + along * second) + along ** 3
}

/** How much of its effect a change has at a time in the scene, from 0 to 1, as SMIL works it out. */
export function progress({ $start, $end, $easing }: Change<unknown>, time: number): number {
  if (time >= $end) return 1
  if (time <= $start) return 0
  const share = (time - $start) / ($end - $start)
  const [x1, y1, x2, y2] = ($easing ?? '0 0 1 1').split(' ').map(Number)
  if (x1 === y1 && x2 === y2) return share
  let [low, high] = [0, 1]
  while (high - low > 1e-12) {
    const middle = (low + high) / 2
    if (bezier(x1, x2, middle) < share) low = middle
    else high = middle
  }
  return bezier(y1, y2, low)
}
