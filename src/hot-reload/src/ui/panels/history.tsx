import type { VNode } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'
import { differences, type Entry } from '../../tools/history.ts'
import { travelTo } from '../../tools/travel.ts'
import { Empty, IconButton, type PageProps } from '../parts.tsx'
import { Findings } from './findings.tsx'

/** The list holds this many entries on each side of the current one; the slider reaches the rest. */
const entriesAround = 60
const mostDifferences = 100

function Differences({ before, after }: { before?: Entry; after?: Entry }): VNode {
  if (!before || !after) return <Empty>This is the oldest state.</Empty>
  const found = differences(JSON.parse(before.moment.state), JSON.parse(after.moment.state))
  if (!found.length) return <Empty>The state did not change.</Empty>
  return (
    <div class="differences">
      {found.slice(0, mostDifferences).map(({ path, before, after }) => (
        <div key={path}>
          <span class="key">{path}</span>
          {before && <del>{before}</del>}
          {after && <ins>{after}</ins>}
        </div>
      ))}
      {found.length > mostDifferences && <Empty>{found.length - mostDifferences} more</Empty>}
    </div>
  )
}

export function HistoryPanel({ page }: PageProps): VNode {
  const { entries, cursor } = page.recorder.history
  const first = Math.max(cursor - entriesAround, 0)
  const list = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => {
    list.current!.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' })
  }, [entries[cursor]])
  return (
    <div class="history">
      <div class="toolbar">
        <IconButton
          icon="back"
          label="Earlier state"
          disabled={cursor < 1}
          onClick={() => travelTo(page, cursor - 1)}
        />
        <IconButton
          icon="forward"
          label="Later state"
          disabled={cursor >= entries.length - 1}
          onClick={() => travelTo(page, cursor + 1)}
        />
        <input
          type="range"
          class="grow"
          aria-label="Place in the history"
          max={entries.length - 1}
          value={cursor}
          onInput={({ currentTarget }) => travelTo(page, currentTarget.valueAsNumber)}
        />
        <b class="clock">
          {cursor + 1} / {entries.length}
        </b>
      </div>
      <div class="columns">
        <div class="scroll entries" ref={list}>
          {entries.slice(first, cursor + entriesAround).map(({ cause, kind }, offset) => {
            const index = first + offset
            return (
              <button
                key={index}
                type="button"
                class={`row ${kind}${index > cursor ? ' future' : ''}`}
                aria-current={index === cursor}
                title={cause}
                onClick={() => travelTo(page, index)}
              >
                <i>{index + 1}</i>
                <span>{cause}</span>
              </button>
            )
          })}
        </div>
        <section class="scroll wide">
          <h4>What changed</h4>
          <Differences before={entries[cursor - 1]} after={entries[cursor]} />
        </section>
        <Findings page={page} />
      </div>
    </div>
  )
}
