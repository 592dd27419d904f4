import { render, type VNode } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import type { ServedPage } from '../dev-page.ts'
import { SizeChip } from './dock.tsx'
import { Handle } from './handle.tsx'
import { makeHost } from './host.ts'
import { Messages } from './messages.tsx'
import { SizePanel } from './panels/size.tsx'
import { IconButton, type ServedProps } from './parts.tsx'

function PageTools({ page }: ServedProps): VNode {
  const [open, setOpen] = useState(new URLSearchParams(location.search).has('tools'))
  useLayoutEffect(() => {
    const onKey = ({ code, repeat, metaKey, altKey, ctrlKey, target }: KeyboardEvent): void => {
      const isTyped = target instanceof Element && target.matches('input, textarea') && !ctrlKey
      if (code === 'Backquote' && !repeat && !metaKey && !altKey && !isTyped) setOpen((was) => !was)
    }
    addEventListener('keydown', onKey, true)
    return () => removeEventListener('keydown', onKey, true)
  })
  return (
    <>
      <Messages page={page} />
      {open ? (
        <aside class="dock" style={{ height: 'min(300px, 75vh)' }}>
          <header>
            <a class="home" href="/" title="All games">
              Scrimp
            </a>
            <div role="tablist">
              <button type="button" role="tab" aria-selected>
                Size
              </button>
            </div>
            <SizeChip page={page} />
            <IconButton icon="fold" label="Fold the devtools" onClick={() => setOpen(false)} />
          </header>
          <div class="panel" role="tabpanel">
            <SizePanel page={page} />
          </div>
        </aside>
      ) : (
        <Handle isGameAt={() => true} open={() => setOpen(true)} />
      )}
    </>
  )
}

/** Puts a page game's errors and its size on its page, and gives the way to draw them again. */
export function mountPageTools(page: ServedPage): () => void {
  const { host, app } = makeHost()
  function draw(): void {
    if (!host.isConnected) document.documentElement.append(host)
    render(<PageTools page={page} />, app)
  }
  return draw
}
