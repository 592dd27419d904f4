import type { Change } from '../scene/model.ts'

function bezier(first: number, second: number, along: number): number {
  return 3 * (1 - along) * along * ((1 - along) * first + along * second) + along ** 3
}

export function eased(easing: Change['$easing'], share: number): number {
  if (engineUses.springs && typeof easing === 'object') {
    const place = share * (easing.length - 1)
    return easing[place | 0] + (easing[Math.ceil(place)] - easing[place | 0]) * (place % 1)
  }
  const [x1, y1, x2, y2] = (easing as string).split(' ') as unknown as number[]
  let along = 0
  for (let step = 0.5; step > 1e-13; step /= 2) if (bezier(x1, x2, along + step) < share) along += step
  return bezier(y1, y2, along)
}

/** How much of its effect a change has at a reading of the clock, as SMIL works it out. */
export function progress(
  { $start, $end, $easing, $timeline, $undoes }: Change<unknown>,
  time: number,
): number {
  if (!$timeline) return 1
  const age = $timeline.$loops ? (time - $timeline.$start) % $timeline.$length : time - $timeline.$start
  const share =
    age < $start ? 0 : engineUses.easing && age < $end ? eased($easing, (age - $start) / ($end - $start)) : 1
  return engineUses.transitions && $undoes ? 1 - share : share
}
