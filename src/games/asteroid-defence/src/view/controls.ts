import { withinWorld } from '../geometry.ts'
import { build } from '../play/building.ts'
import { maxSize } from './layout.ts'

const panKeys: [KeyCode, number, number][] = [
  ['ArrowLeft', 40, 0],
  ['ArrowRight', -40, 0],
  ['ArrowUp', 0, 40],
  ['ArrowDown', 0, -40],
]

export function listenToWorld(view: Viewport): void {
  // This fires on release, and not after a drag or a pinch, so looking around never builds anything.
  releaseHitbox(view, 0, 0, maxSize, maxSize, (point) => build(toWorld(state.camera, point)))
  onGesture(view, look)
  for (const [key, dx, dy] of panKeys) mapKey(key, () => look({ x: 0, y: 0, dx, dy, zoom: 1 }))
}

function look(gesture: Gesture): void {
  const { camera } = state
  moveCamera(camera, gesture, 0.4, 2.5)
  camera.x = withinWorld(camera.x)
  camera.y = withinWorld(camera.y)
}
