import type { VNode } from 'preact'
import { useRef, useState } from 'preact/hooks'
import type { ListedFinding } from '../../../../pipeline/server/protocol.ts'
import { replayFinding } from '../../tools/travel.ts'
import { Empty, type PageProps } from '../parts.tsx'
import { useFetched } from '../use-fetched.ts'
import { SearchMap } from './search-map.tsx'

/** What `scrimp check` has found, to replay into the history. */
export function Findings({ page }: PageProps): VNode {
  const [refreshes, setRefreshes] = useState(0)
  const findings = useFetched<ListedFinding[]>(page, 'findings', refreshes)
  const chooser = useRef<HTMLInputElement>(null)

  async function onChoose(): Promise<void> {
    const text = await chooser.current!.files![0]?.text()
    // So that the same file can be chosen again.
    chooser.current!.value = ''
    if (text !== undefined) replayFinding(page, text)
  }

  return (
    <section class="scroll">
      <h4>Findings</h4>
      {findings?.map((finding) => (
        <button
          key={finding.file}
          type="button"
          class="finding"
          title={finding.file}
          onClick={() => replayFinding(page, JSON.stringify(finding))}
        >
          <b>{finding.kind}</b>
          {finding.message.split('\n')[0]}
          {finding.map && <SearchMap map={finding.map} />}
          <span>
            Replay {finding.inputs.length} input{finding.inputs.length === 1 ? '' : 's'}
          </span>
        </button>
      ))}
      {findings?.length === 0 && <Empty>None yet. “scrimp check {page.game}” looks for some.</Empty>}
      <div class="actions">
        <button type="button" onClick={() => setRefreshes(refreshes + 1)}>
          Refresh
        </button>
        <button type="button" onClick={() => chooser.current!.click()}>
          Replay a file…
        </button>
        <input ref={chooser} type="file" accept=".json" hidden onChange={onChoose} />
      </div>
    </section>
  )
}
