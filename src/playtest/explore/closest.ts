import type { Closest } from '../check/findings.ts'
import { type Archive, chainTo, routeTo, type Visit } from './archive.ts'
import type { Leaf } from './reading.ts'

const mostPlaces = 3000

const rounded = (value: number): number => +value.toPrecision(6)

/** How far a state has got, with what counts most first: the hint, the stage, and the distance from the start. */
export function meritsOf(archive: Archive, origin: Visit, visit: Visit): number[] {
  const { place, stages } = archive.lens
  const away = place.map(
    ({ leaf: { index }, size }) => (visit.reading[index] - (origin.reading[index] || 0)) / size || 0,
  )
  return [visit.hint, archive.changedIn(visit, stages), Math.hypot(...away), -visit.time]
}

export function isFurther(merits: readonly number[], than: readonly number[]): boolean {
  const index = merits.findIndex((merit, at) => merit !== than[at])
  return merits[index] > than[index]
}

/** Says where a state is, and maps all the places that were reached. */
export function describeClosest(archive: Archive, origin: Visit, visit: Visit): Closest {
  const { place, stages } = archive.lens
  const isNews = ({ index, kind }: Leaf): boolean =>
    kind === 'number' && visit.reading[index] !== origin.reading[index]
  const where = [...place.map(({ leaf }) => leaf), ...stages.filter(isNews).slice(0, 3)]
    .filter(({ index }) => Number.isFinite(visit.reading[index]))
    .map(({ path, index }) => [path, rounded(visit.reading[index])])
  const axes = place.slice(0, 2)
  const pointsOf = (visits: Visit[]): number[][] => {
    const points = new Map<string, number[]>()
    for (const { reading } of visits) {
      const point = axes.map(({ leaf }) => reading[leaf.index])
      const cell = point.map((value, axis) => Math.floor(value / axes[axis].size))
      if (point.every(Number.isFinite)) points.set(`${cell}`, point.map(rounded))
    }
    const stride = Math.ceil(points.size / mostPlaces)
    return [...points.values()].filter((_, index) => index % stride === 0)
  }
  const route = [origin, ...chainTo(visit)]
    .map(({ reading }) => axes.map(({ leaf }) => rounded(reading[leaf.index] ?? Number.NaN)))
    .filter((point) => point.every(Number.isFinite))
  return {
    inputs: routeTo(visit),
    ...(Number.isFinite(visit.hint) && { towards: rounded(visit.hint) }),
    where: Object.fromEntries(where),
    ...(axes.length > 0 && {
      map: {
        axes: axes.map(({ leaf }) => leaf.path),
        cell: axes.map(({ size }) => size),
        places: pointsOf(archive.places.map(({ first }) => first)),
        route,
      },
    }),
  }
}
