import { toolsTag } from '../game/blank-page.ts'
import base from './styles/base.css'
import messages from './styles/messages.css'
import panels from './styles/panels.css'
import size from './styles/size.css'
import state from './styles/state.css'
import timeline from './styles/timeline.css'

function keepInputApart(host: HTMLElement): void {
  // Releases are let through, or a key that went down in the game would stay held.
  for (const type of ['keydown', 'pointerdown', 'pointermove', 'mousedown', 'click', 'wheel'])
    host.addEventListener(type, (event) => event.stopPropagation(), { passive: true })
  // A click on a button leaves the keyboard with the game.
  host.shadowRoot!.addEventListener('mousedown', (event) => {
    if (!(event.target as Element).closest('button, a')) return
    event.preventDefault()
    ;(host.shadowRoot!.activeElement as HTMLElement | null)?.blur()
  })
}

/** The devtools' element. Its shadow root keeps their styles and the game's from reaching each other. */
export function makeHost(): { host: HTMLElement; app: HTMLElement } {
  const host = document.createElement(toolsTag)
  const root = host.attachShadow({ mode: 'open' })
  const [style, app] = ['style', 'div'].map((tag) => root.appendChild(document.createElement(tag)))
  style.textContent = [base, messages, panels, size, state, timeline].join('')
  app.className = 'tools'
  keepInputApart(host)
  return { host, app }
}
