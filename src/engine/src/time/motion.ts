import type { Parent, SceneNode } from '../scene/model.ts'

/** The reading of the clock from which a parent stands still: `Infinity` if it or one above it loops. */
export function restsAt(parent: Parent): number {
  const node = parent as SceneNode
  if (!node.$parent) return -Infinity
  return Math.max(
    restsAt(node.$parent),
    ...node.$changes.map(({ $timeline, $end }) =>
      $timeline ? ($timeline.$loops ? Infinity : $timeline.$start + $end) : -Infinity,
    ),
  )
}
