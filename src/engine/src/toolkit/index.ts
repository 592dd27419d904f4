export { type BitmapFont, bitmapFont, bitmapText } from './bitmap-font.ts'
export { type Camera, cameraGroup, moveCamera, toViewport, toWorld } from './camera.ts'
export { addChild, inWorld, parentOf, removeChild } from './children.ts'
export { collides, keepInside, pushApart } from './collisions.ts'
export { drawObject } from './draw-object.ts'
export { advance, type GameObject, isAlive } from './game-object.ts'
export { defineLooks, type Look } from './looks.ts'
export { isMonetized } from './monetization.ts'
export { random, seedRandom } from './random.ts'
export type { SheetAnimation, SpriteSheet } from './sheet-types.ts'
export { sizeOf } from './size.ts'
export {
  animationEnded,
  playAnimation,
  restartAnimation,
  spriteSheet,
  stopAnimation,
} from './sprite-sheet.ts'
export { angleTo, headForward, turnTowards } from './steering.ts'
