import { hierarchy, treemap, treemapSquarify } from 'd3-hierarchy'
import type { VNode } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import type { SizeRow } from '../../../../packer/index.ts'
import { count } from '../../../../pipeline/terminal/count.ts'

interface Part {
  row?: SizeRow
  children?: Part[]
}

export function groupByKind(rows: readonly SizeRow[]): [kind: SizeRow['kind'], rows: SizeRow[]][] {
  return [...new Set(rows.map(({ kind }) => kind))].map((kind) => [
    kind,
    rows.filter((row) => row.kind === kind),
  ])
}

/** Each row as a tile whose area is its share of the zip. */
export function Treemap({ rows }: { rows: readonly SizeRow[] }): VNode {
  const holder = useRef<HTMLDivElement>(null)
  const [size, setSize] = useState<[number, number]>([0, 0])
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize([contentRect.width, contentRect.height]),
    )
    observer.observe(holder.current!)
    return () => observer.disconnect()
  }, [])

  const children = groupByKind(rows).map(([, ofKind]) => ({ children: ofKind.map((row) => ({ row })) }))
  const tree = hierarchy<Part>({ children })
    .sum(({ row }) => Math.max(row?.bytes ?? 0, 0))
    .sort((a, b) => b.value! - a.value!)
  const tiles = treemap<Part>()
    .tile(treemapSquarify.ratio(1.2))
    .size([size[0] / 2, size[1]])(tree)
    .leaves()
  return (
    <div class="treemap" ref={holder}>
      {tiles.map(({ data: { row }, x0, x1, y0, y1 }) => {
        // Laid out at half width and stretched, as names need wide tiles.
        const [width, height] = [(x1 - x0) * 2, y1 - y0]
        return (
          row && (
            <div
              key={`${row.file} ${row.name}`}
              class={`tile ${row.kind}-kind`}
              title={`${row.name}: ${count(row.bytes)} bytes\n${row.file ?? row.kind}`}
              style={{ left: x0 * 2, top: y0, width, height }}
            >
              {width > 34 && height > 17 && <b>{row.name.split('/').pop()}</b>}
              {width > 34 && height > 33 && <span>{count(row.bytes)}</span>}
            </div>
          )
        )
      })}
    </div>
  )
}
