import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Art } from '../../../../engine/src/inside.ts'
import { count } from '../../../../pipeline/terminal/count.ts'
import { Empty, type PageProps, Picture } from '../parts.tsx'
import { useBreakdown } from '../use-fetched.ts'

function pictureOf([width, height, markup]: Art): string {
  const viewBox = [-width / 2, -height / 2, width, height]
  return `<svg viewBox="${viewBox}" width="100%" height="100%" style="display:block">${markup}</svg>`
}

export function ArtPanel({ page }: PageProps): VNode {
  const { engine, code } = page.runner.running!
  const breakdown = useBreakdown(page)
  const [filter, setFilter] = useState('')
  const [bySize, setBySize] = useState(false)
  const values: Record<string, Art | undefined> = engine.content
  const all = code.content.flatMap(({ global, path, kind }) => {
    const art = kind === 'art' && values[global]
    const rows = breakdown?.rows.filter(({ file }) => file === path) ?? []
    const bytes = rows.reduce((sum, row) => sum + row.bytes, 0)
    const cost = breakdown?.unused.includes(path) ? 'unused' : rows.length ? `${count(bytes)} bytes` : '…'
    return art ? [{ global, path, art, bytes, cost }] : []
  })
  const shown = all.filter(({ global }) => global.toLowerCase().includes(filter.toLowerCase()))
  if (bySize) shown.sort((a, b) => b.bytes - a.bytes)
  const copy = (name: string): unknown =>
    navigator.clipboard?.writeText(name).then(
      () => page.say(`Copied ${name}`),
      () => {},
    )
  return (
    <div class="gallery">
      <div class="toolbar">
        <input
          type="text"
          aria-label="Filter"
          placeholder="Filter by name"
          value={filter}
          onInput={({ currentTarget }) => setFilter(currentTarget.value)}
        />
        <span class="grow">Bytes are each picture's share of the zip. Click one to copy its name.</span>
        <button type="button" aria-pressed={bySize} onClick={() => setBySize(!bySize)}>
          Largest first
        </button>
      </div>
      <div class="scroll">
        {shown.map(({ global, path, art, cost }) => (
          <button
            key={global}
            type="button"
            class="card"
            title={`${global}\n${path}`}
            onClick={() => copy(global)}
          >
            <div class="checkers">
              <Picture markup={pictureOf(art)} />
            </div>
            <b>{global}</b>
            <span>
              {+art[0].toFixed(1)} × {+art[1].toFixed(1)}
              <em class={cost === 'unused' ? 'unused' : ''}>{cost}</em>
            </span>
          </button>
        ))}
        {!all.length && <Empty>This game has no art. Put .svg, .png or .webp files in its src folder.</Empty>}
      </div>
    </div>
  )
}
