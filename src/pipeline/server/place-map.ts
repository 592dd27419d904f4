/** Where a search went, along the one or two numbers that it took for the player's place. */
export interface PlaceMap {
  /** Their paths, such as `state.hero.x`. */
  axes: string[]
  /** How far along each one place reaches. */
  cell: number[]
  places: number[][]
  /** The way to the closest state. */
  route: number[][]
}

export function isPlaceMap(json: unknown): json is PlaceMap {
  const { axes, cell, places, route } = Object(json)
  const isPoint = (point: unknown): boolean =>
    Array.isArray(point) && point.length === axes.length && point.every(Number.isFinite)
  const arePoints = (list: unknown): boolean => Array.isArray(list) && list.every(isPoint)
  return Array.isArray(axes) && isPoint(cell) && arePoints(places) && arePoints(route) && places.length > 0
}
