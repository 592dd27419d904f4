export { type Camera, cameraGroup, moveCamera, toViewport, toWorld } from './camera.ts'
export { isMonetized } from './monetization.ts'
export { random, seedRandom } from './random.ts'
