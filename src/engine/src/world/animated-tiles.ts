import type { Grid } from './tile-types.ts'

export function animationsOf(
  steps: Record<number, [tile: number, milliseconds: number][]>,
): Grid['$animate'] {
  return (tile, time) => {
    const own = steps[tile] ?? []
    let left = time % own.reduce((sum, step) => sum + step[1], 0)
    for (const [shown, milliseconds] of own) {
      left -= milliseconds
      if (left < 0) return shown
    }
    return tile
  }
}
