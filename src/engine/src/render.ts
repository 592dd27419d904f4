import { render } from 'scrimp:game'
import { afterRender, beforeRender } from 'scrimp:hooks'
import { tools } from './debug/tools.ts'
import { scene } from './scene/model.ts'

function watchedRender(): ReturnType<typeof render> {
  tools.describing = true
  try {
    return render()
  } finally {
    tools.describing = false
  }
}

/** Describes `state` afresh, into `scene`. */
export function renderScene(): void {
  scene.$viewports = []
  beforeRender()
  scene.$rendering = true
  scene.$onEnd = engineUses.debug ? watchedRender() : render()
  scene.$rendering = false
  afterRender()
}
