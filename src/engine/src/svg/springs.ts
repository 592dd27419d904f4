import { type Change, scene } from '../scene/model.ts'

/** The values and key times of a change whose easing is a list of points. */
export function throughPoints({ $kind, $value, $start, $end, $easing }: Change): string {
  const none = +($kind === 'scale')
  const points = $easing as number[]
  const values = points.map((share) => $value.map((amount) => none + (amount - none) * share))
  const times = points.map(
    (_, index) => Math.min($start + (($end - $start) * index) / (points.length - 1), $end) / scene.$time,
  )
  return `values=${none};${values.join(';')};${$value} keyTimes=0;${times.join(';')};1 `
}
