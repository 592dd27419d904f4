import { render } from 'scrimp:game'
import { afterRender, beforeRender } from 'scrimp:hooks'
import { scene } from './scene/model.ts'

/** Describes `state` afresh, into `scene`. */
export function renderScene(): void {
  scene.$viewports = []
  beforeRender()
  scene.$rendering = true
  scene.$onEnd = render()
  scene.$rendering = false
  afterRender()
}
