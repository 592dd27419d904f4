import { draw, gameX } from './draw.ts'
import { game, launch, movePaddle, step } from './game.ts'

/** The game moves in small steps of one length, so that it plays the same at any frame rate. */
const stepSeconds = 1 / 240
const held = new Set<string>()
let [last, owed] = [0, 0]

addEventListener('keydown', (event) => {
  held.add(event.code)
  if (event.code === 'Space') launch()
  // In a frame, these would scroll the page around it.
  if (/^(Space|Arrow)/.test(event.code)) event.preventDefault()
})
addEventListener('keyup', ({ code }) => held.delete(code))
addEventListener('blur', () => held.clear())
addEventListener('pointermove', ({ clientX }) => movePaddle(gameX(clientX)))
addEventListener('pointerdown', launch)

function frame(now: number): void {
  const direction =
    +(held.has('ArrowRight') || held.has('KeyD')) - +(held.has('ArrowLeft') || held.has('KeyA'))
  for (owed += Math.min((now - last) / 1000, 0.1); owed > 0; owed -= stepSeconds) {
    movePaddle(game.paddle + direction * 640 * stepSeconds)
    step(stepSeconds)
  }
  last = now
  draw()
  requestAnimationFrame(frame)
}

requestAnimationFrame(frame)
