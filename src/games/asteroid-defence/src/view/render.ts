import { step } from '../play/step.ts'
import { listenToWorld } from './controls.ts'
import { layer } from './layout.ts'
import { drawMinimap } from './minimap.ts'
import { drawScreen } from './screens.ts'
import { drawSky } from './sky.ts'
import { drawStatus } from './status.ts'
import { drawToolbar } from './toolbar.ts'
import { drawWorld } from './world.ts'

export function render(): void {
  const view = layer(0, 0)
  drawSky(view)
  drawWorld(cameraGroup(view, state.camera))

  if (state.phase === 'playing') {
    listenToWorld(view)
    drawStatus(layer(-1, -1))
    drawMinimap(layer(1, -1))
    drawToolbar(layer(0, 1))
  } else drawScreen(view, state.phase)

  everyFrame(step, state.paused ? 0 : state.speed)
}
