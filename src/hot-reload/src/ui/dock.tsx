import type { VNode } from 'preact'
import { count } from '../../../pipeline/terminal/count.ts'
import type { DevPage } from '../dev-page.ts'
import { type Tab, tabs } from '../tools/preferences.ts'
import { realWindow } from '../tools/screen.ts'
import { ArtPanel } from './panels/art.tsx'
import { HistoryPanel } from './panels/history.tsx'
import { InputPanel } from './panels/input.tsx'
import { ScreensPanel } from './panels/screens.tsx'
import { Change, SizePanel } from './panels/size.tsx'
import { StatePanel } from './panels/state.tsx'
import { TimelinePanel } from './panels/timeline.tsx'
import { Empty, IconButton, type PageProps, type ServedProps } from './parts.tsx'

const panels: Record<Tab, (props: PageProps) => VNode> = {
  Timeline: TimelinePanel,
  State: StatePanel,
  History: HistoryPanel,
  Input: InputPanel,
  Screens: ScreensPanel,
  Size: SizePanel,
  Art: ArtPanel,
}

const speeds = [0.1, 0.25, 0.5, 1, 2]

/** It leaves the game a good part of even a small window. */
export function dockHeight({ preferences }: DevPage): number {
  return Math.round(Math.min(Math.max(preferences.height, 120), realWindow()[1] * 0.75))
}

function Controls({ page }: PageProps): VNode {
  const { transport } = page
  const after = (action: () => void) => (): void => {
    action()
    page.update()
  }
  return (
    <div class="controls">
      <IconButton
        icon={transport.paused ? 'play' : 'pause'}
        label={transport.paused ? 'Play' : 'Pause'}
        onClick={after(() => transport.set({ paused: !transport.paused }))}
      />
      <IconButton icon="step" label="Step one frame" onClick={after(transport.step)} />
      <select
        aria-label="Speed"
        value={transport.speed}
        onChange={({ currentTarget }) => {
          transport.set({ speed: Number(currentTarget.value) })
          currentTarget.blur()
          page.update()
        }}
      >
        {speeds.map((speed) => (
          <option key={speed} value={speed}>
            {speed}×
          </option>
        ))}
      </select>
    </div>
  )
}

export function SizeChip({ page, onClick }: ServedProps & { onClick?(): void }): VNode {
  const { size, building } = page.status
  const mood = building ? 'building' : size && size.bytes <= size.budget ? 'fits' : 'over'
  return (
    <button type="button" class={`chip ${mood}`} title="The zip's size" onClick={onClick}>
      {size ? `${count(size.bytes)} / ${count(size.budget)}` : building ? 'Building…' : 'No zip'}
      {!!size?.change && <Change bytes={size.change} />}
    </button>
  )
}

export function Dock({ page }: PageProps): VNode {
  const { tab, outlines } = page.preferences
  const Panel = panels[tab]
  return (
    <aside class={page.transport.paused ? 'dock paused' : 'dock'} style={{ height: dockHeight(page) }}>
      <div
        class="grip"
        onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
        onPointerMove={({ currentTarget, pointerId, y }) => {
          if (currentTarget.hasPointerCapture(pointerId)) page.prefer({ height: realWindow()[1] - y })
        }}
      />
      <header>
        <a class="home" href="/" title="All games">
          Scrimp
        </a>
        <Controls page={page} />
        <div role="tablist">
          {tabs.map((each) => (
            <button
              key={each}
              type="button"
              role="tab"
              aria-selected={each === tab}
              onClick={() => page.prefer({ tab: each })}
            >
              {each}
            </button>
          ))}
        </div>
        <button type="button" aria-pressed={outlines} onClick={() => page.prefer({ outlines: !outlines })}>
          Outlines
        </button>
        <SizeChip page={page} onClick={() => page.prefer({ tab: 'Size' })} />
        <IconButton icon="fold" label="Fold the devtools" onClick={() => page.prefer({ open: false })} />
      </header>
      <div class="panel" role="tabpanel">
        {page.engine() || tab === 'Size' ? <Panel page={page} /> : <Empty>The game is not running.</Empty>}
      </div>
    </aside>
  )
}
