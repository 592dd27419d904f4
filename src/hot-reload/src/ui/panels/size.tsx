import type { VNode } from 'preact'
import { count } from '../../../../pipeline/terminal/count.ts'
import { Empty, type ServedProps } from '../parts.tsx'
import { useBreakdown } from '../use-fetched.ts'
import { groupByKind, Treemap } from './treemap.tsx'

export function Change({ bytes }: { bytes: number }): VNode {
  return (
    <span class={bytes > 0 ? 'change cost' : 'change saved'} title="What the last edit cost or saved">
      {bytes ? `${bytes > 0 ? '+' : '−'}${count(bytes)}` : '±0'}
    </span>
  )
}

export function SizePanel({ page }: ServedProps): VNode {
  const { size, building, hasZip } = page.status
  const breakdown = useBreakdown(page)
  const left = size ? size.budget - size.bytes : 0
  return (
    <div class="columns">
      <section class="scroll summary">
        {size ? (
          <>
            <p class="total">
              <b>{count(size.bytes)}</b> bytes {size.change !== undefined && <Change bytes={size.change} />}
            </p>
            <div class={left < 0 ? 'bar over' : 'bar'}>
              <i style={{ width: `${Math.min(size.bytes / size.budget, 1) * 100}%` }} />
            </div>
            <p>
              {count(left)} {left < 0 ? 'over the budget' : 'left'} of {count(size.budget)}
              {building && ', building…'}
            </p>
          </>
        ) : (
          <Empty>{building ? 'The zip is being made…' : 'The game does not build.'}</Empty>
        )}
        {hasZip && (
          <p class="links">
            <a href={`/_scrimp/games/${page.game}/release`} target="_blank" rel="noopener">
              Play the release
            </a>
            <a href={`/_scrimp/games/${page.game}/zip`}>Download the zip</a>
          </p>
        )}
        <table>
          {groupByKind(breakdown?.rows ?? []).map(([kind, rows]) => (
            <tr key={kind}>
              <td class={`swatch ${kind}-kind`}>{kind}</td>
              <td class="number">{count(rows.reduce((sum, { bytes }) => sum + bytes, 0))}</td>
            </tr>
          ))}
        </table>
        {!!breakdown?.unused.length && <h4>Unused, and so left out</h4>}
        {breakdown?.unused.map((path) => (
          <p key={path}>{path.replace(`src/games/${page.game}/src/`, '')}</p>
        ))}
      </section>
      {breakdown ? <Treemap rows={breakdown.rows} /> : <Empty>{size && 'Measuring…'}</Empty>}
    </div>
  )
}
