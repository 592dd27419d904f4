import type { VNode } from 'preact'
import type { PlaceMap } from '../../../../pipeline/server/place-map.ts'

const rounded = (value: number): number => +value.toPrecision(4)

/** The places that a search reached, and its way to the closest of them. A unit of the picture is one place. */
export function SearchMap({ map: { axes, cell, places, route } }: { map: PlaceMap }): VNode {
  const inCells = ([x, y = 0]: number[]): number[] => [x / cell[0], y / (cell[1] ?? 1)]
  const points = [...places, ...route]
  const ranges = axes.map((_, axis) => {
    const values = points.map((point) => point[axis])
    return [Math.min(...values), Math.max(...values)]
  })
  const [[left, top], [right, bottom]] = [0, 1].map((end) => inCells(ranges.map((range) => range[end])))
  const squares = places.map((place) => `M${inCells(place).map(Math.floor)}h1v1h-1z`)
  const way = route.map(inCells)
  return (
    <figure class="search-map">
      <svg viewBox={`${left - 2} ${top - 2} ${right - left + 4} ${bottom - top + 4}`}>
        <title>Where the search went</title>
        <path class="places" d={squares.join('')} />
        <polyline class="way" points={way.join(' ')} />
        {way.length > 0 && <path class="end" d={`M${way.at(-1)}h0`} />}
      </svg>
      {axes.map((name, axis) => (
        <figcaption key={name}>
          {axis ? '↓' : '→'} {name}: {ranges[axis].map(rounded).join(' to ')}
        </figcaption>
      ))}
    </figure>
  )
}
