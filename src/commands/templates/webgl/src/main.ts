import { drawBox, startFrame, type Vector } from './boxes.ts'
import { game, pillarWidth, reach, start, steerTo, step } from './game.ts'

/** The game moves in small steps of one length, so that it plays the same at any frame rate. */
const stepSeconds = 1 / 240
const held = new Set<string>()
let [last, owed] = [0, 0]

addEventListener('keydown', (event) => {
  held.add(event.code)
  if (event.code === 'Space') start()
  // In a frame, these would scroll the page around it.
  if (/^(Space|Arrow)/.test(event.code)) event.preventDefault()
})
addEventListener('keyup', ({ code }) => held.delete(code))
addEventListener('blur', () => held.clear())
addEventListener('pointermove', ({ clientX }) => steerTo((clientX / innerWidth - 0.5) * 3 * reach))
addEventListener('pointerdown', start)

function draw(): void {
  const { x, z, pillars, isFlying, hasCrashed } = game
  const paint: Vector = hasCrashed ? [1, 0.2, 0.1] : [1, 0.9, 0.3]
  startFrame([x * 0.8, 2.6, z - 6])
  drawBox([0, 0, z + 200], [1600, 0, 408], [0.7, 0.25, 1])
  for (const { x, z, height } of pillars)
    drawBox([x, height / 2, z], [pillarWidth, height, pillarWidth], [0.2, 0.85, 1])
  drawBox([x, 0.6, z], [0.35, 0.3, 1.2], paint)
  drawBox([x, 0.55, z - 0.25], [1.1, 0.1, 0.45], paint)

  document.querySelector('h1')!.textContent = `${Math.floor(z)}`
  document.querySelector('p')!.textContent = isFlying
    ? ''
    : `${hasCrashed ? 'Crashed!' : 'Arrows or the pointer steer.'} Space or a click flies.`
}

function frame(now: number): void {
  const direction =
    +(held.has('ArrowRight') || held.has('KeyD')) - +(held.has('ArrowLeft') || held.has('KeyA'))
  for (owed += Math.min((now - last) / 1000, 0.1); owed > 0; owed -= stepSeconds) {
    steerTo(game.target + direction * 14 * stepSeconds)
    step(stepSeconds)
  }
  last = now
  draw()
  requestAnimationFrame(frame)
}

requestAnimationFrame(frame)
