import { render } from 'scrimp:game'
import { forgetPresses } from './input/polled.ts'
import { clock } from './real-time/clock.ts'
import { scene } from './scene/model.ts'
import { generator } from './toolkit/generator.ts'

/** Describes `state` afresh, into `scene`. */
export function renderScene(): void {
  scene.$viewports = []
  if (engineUses.time) scene.$time = 0
  if (engineUses.keys) scene.$keys = {}
  if (engineUses.sequences) scene.$sequences = []
  if (engineUses.gestures) scene.$gesture = undefined
  if (engineUses.hidden) scene.$onHidden = undefined
  if (engineUses.realTime) scene.$onStep = undefined
  if (engineUses.random) generator.$atRender = generator.$position
  scene.$rendering = true
  scene.$onEnd = render()
  scene.$rendering = false
  if (engineUses.realTime && !scene.$onStep) {
    clock.$steps = 0
    // No step will take them, and they must not wait for the next real-time scene.
    forgetPresses()
  }
}
