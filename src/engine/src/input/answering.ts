// Renders again, in a page, when the answer to something that `render` asked has changed.
import { mutate, refreshAgain } from '../page.ts'
import { scene } from '../scene/model.ts'
import { restsAt } from '../time/motion.ts'
import { now } from '../time/now.ts'
import { latestTime } from './boxes.ts'
import { mouse } from './mouse.ts'
import { steerByPad } from './pad-focus.ts'
import { polled } from './polled.ts'
import { answersChanged, questions } from './questions.ts'

const events = 'pointerdown pointermove pointerup pointercancel keydown blur resize'

/** Milliseconds between looks at the gamepads, which send no events. */
const padInterval = 16

let frame = 0

function answer(): void {
  if (scene.$rendering) return
  if (engineUses.time) now()
  if (answersChanged()) refreshAgain()
  else afterDraw()
}

/** A node may move under a pointer that is still. Steps render anyway. */
export function afterDraw(): void {
  if (!engineUses.time || !engineUses.nodeBoxes) return
  cancelAnimationFrame(frame)
  if (
    !scene.$onStep &&
    ((engineUses.mouse && mouse.$at) || (engineUses.pointers && polled.$touches.size)) &&
    questions.$asked.some(([, , about]) => about && restsAt(about) > latestTime())
  )
    frame = requestAnimationFrame(answer)
}

/** Its listeners come after those that note each input. */
export function listenForAnswers(): void {
  for (const type of events.split(' ')) addEventListener(type, answer)
  // These may come in the middle of drawing a scene.
  if (engineUses.fields)
    for (const type of ['focusin', 'focusout']) addEventListener(type, () => setTimeout(answer))
  if (engineUses.mouse) document.documentElement.addEventListener('pointerleave', answer)
  if (engineUses.buttons) {
    const poll = (): void => {
      mutate(steerByPad())
      answer()
    }
    addEventListener('gamepadconnected', () => setInterval(poll, padInterval), { once: true })
  }
}
