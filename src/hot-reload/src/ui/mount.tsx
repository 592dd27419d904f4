import { render } from 'preact'
import type { DevPage, View } from '../dev-page.ts'
import { isForTools, toolsTag } from '../game/blank-page.ts'
import { outlinesMarkup } from '../tools/outlines.ts'
import { placeAbove, placeGame, styleOf } from '../tools/screen.ts'
import { Dock, dockHeight } from './dock.tsx'
import { Handle } from './handle.tsx'
import { Messages } from './messages.tsx'
import base from './styles/base.css'
import messages from './styles/messages.css'
import panels from './styles/panels.css'
import size from './styles/size.css'
import state from './styles/state.css'
import timeline from './styles/timeline.css'

/** While a real-time game runs, the panels are drawn again this often, and only the outlines on every frame. */
const refreshMilliseconds = 100

function keepInputApart(host: HTMLElement, page: DevPage): void {
  // Releases are let through, or a key that went down in the game would stay held.
  for (const type of ['keydown', 'pointerdown', 'pointermove', 'mousedown', 'click', 'wheel'])
    host.addEventListener(type, (event) => event.stopPropagation(), { passive: true })
  // A click on a button leaves the keyboard with the game.
  host.shadowRoot!.addEventListener('mousedown', (event) => {
    if (!(event.target as Element).closest('button, a')) return
    event.preventDefault()
    ;(host.shadowRoot!.activeElement as HTMLElement | null)?.blur()
  })
  const onKey = (event: KeyboardEvent): void => {
    if (event.code !== 'Backquote' || event.repeat || event.metaKey || event.altKey) return
    const isTyped = isForTools(event) && host.shadowRoot!.activeElement?.matches('textarea, input[type=text]')
    if (!event.ctrlKey && (isTyped || page.engine()?.scene.$keys.Backquote)) return
    if (event.ctrlKey) event.stopImmediatePropagation()
    page.prefer({ open: !page.preferences.open })
  }
  addEventListener('keydown', onKey, true)
}

/** Puts the devtools on the page, in a shadow root so that neither their styles nor the game's reach the other. */
export function mountTools(page: DevPage): View {
  const host = document.createElement(toolsTag)
  const root = host.attachShadow({ mode: 'open' })
  const [style, outlines, app] = ['style', 'div', 'div'].map((tag) =>
    root.appendChild(document.createElement(tag)),
  )
  style.textContent = [base, messages, panels, size, state, timeline].join('')
  outlines.className = 'outlines'
  app.className = 'tools'
  let outlined = ''
  let due = false
  let throttled = false

  function drawOutlines(): void {
    const engine = page.engine()
    const { open, outlines: wanted } = page.preferences
    const markup = engine && open && wanted ? outlinesMarkup(engine) : ''
    if (markup !== outlined) outlines.innerHTML = outlined = markup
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
        {open ? <Dock page={page} /> : <Handle page={page} />}
      </>,
      app,
    )
  }

  function update(): void {
    if (!due) queueMicrotask(draw)
    due = true
  }

  keepInputApart(host, page)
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
