import { render } from 'preact'
import type { DevPage, View } from '../dev-page.ts'
import { isForTools } from '../game/blank-page.ts'
import { outlinesMarkup, outlinesMove } from '../tools/outlines.ts'
import { placeAbove, placeGame, styleOf } from '../tools/screen.ts'
import { Dock, dockHeight } from './dock.tsx'
import { Handle } from './handle.tsx'
import { makeHost } from './host.ts'
import { Messages } from './messages.tsx'

/** While a real-time game runs, the panels are drawn again this often, and only the outlines on every frame. */
const refreshMilliseconds = 100

function foldOnKey(host: HTMLElement, page: DevPage): void {
  const onKey = (event: KeyboardEvent): void => {
    if (event.code !== 'Backquote' || event.repeat || event.metaKey || event.altKey) return
    const isTyped = isForTools(event) && host.shadowRoot!.activeElement?.matches('textarea, input[type=text]')
    if (!event.ctrlKey && (isTyped || page.engine()?.scene.$keys.Backquote)) return
    if (event.ctrlKey) event.stopImmediatePropagation()
    page.prefer({ open: !page.preferences.open })
  }
  addEventListener('keydown', onKey, true)
}

/** Puts the devtools on the page. */
export function mountTools(page: DevPage): View {
  const { host, app } = makeHost()
  const outlines = host.shadowRoot!.insertBefore(document.createElement('div'), app)
  outlines.className = 'outlines'
  const handle = {
    isGameAt: (x: number, y: number) => !!page.engine()?.hitboxAt(x, y),
    open: () => page.prefer({ open: true }),
  }
  let outlined = ''
  let outlineFrame = 0
  let due = false
  let throttled = false

  function drawOutlines(): void {
    const engine = page.engine()
    const { open, outlines: wanted } = page.preferences
    const markup = engine && open && wanted ? outlinesMarkup(engine) : ''
    if (markup !== outlined) outlines.innerHTML = outlined = markup
    cancelAnimationFrame(outlineFrame)
    if (markup && outlinesMove(engine!)) outlineFrame = requestAnimationFrame(drawOutlines)
  }

  function draw(): void {
    due = false
    if (!host.isConnected) document.documentElement.append(host)
    const { open, shape } = page.preferences
    const placement = open ? placeAbove(dockHeight(page), shape) : undefined
    placeGame(page.engine()?.stage, placement)
    outlines.style.cssText = placement ? styleOf(placement) : ''
    outlines.classList.toggle('device', open && !!shape)
    drawOutlines()
    render(
      <>
        <Messages page={page} />
        {open ? <Dock page={page} /> : <Handle {...handle} />}
      </>,
      app,
    )
  }

  function update(): void {
    if (!due) queueMicrotask(draw)
    due = true
  }

  foldOnKey(host, page)
  addEventListener('resize', update)
  return {
    update,
    onDraw() {
      if (!page.preferences.open) return
      if (!page.engine()?.scene.$onStep) return update()
      drawOutlines()
      if (throttled) return
      throttled = true
      setTimeout(() => {
        throttled = false
        update()
      }, refreshMilliseconds)
    },
  }
}
