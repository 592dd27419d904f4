/// <reference path="./build.d.ts" />

export * from './audio/index.ts'
export { gameName } from './game-name.ts'
export { type ButtonState, button } from './input/button.ts'
export { setCursor } from './input/cursor.ts'
export { draggable } from './input/draggable.ts'
export { gamepadAxis, gamepadHeld, gamepadPressed } from './input/gamepad.ts'
export { held } from './input/held.ts'
export { hitbox } from './input/hitbox.ts'
export { hovered } from './input/hovered.ts'
export type { KeyCode } from './input/key-code.ts'
export { keyHeld, keyPressed } from './input/key-held.ts'
export { keySequence, konamiCode } from './input/key-sequence.ts'
export { mapKey } from './input/map-key.ts'
export { onGesture } from './input/on-gesture.ts'
export { onHidden } from './input/on-hidden.ts'
export { type Pointer, pointer } from './input/pointer.ts'
export { pointers } from './input/pointers.ts'
export { releaseHitbox } from './input/release-hitbox.ts'
export { type FieldOptions, textField } from './input/text-field.ts'
export { touchStick } from './input/touch-stick.ts'
export { usesTouch } from './input/uses-touch.ts'
export { visibleArea } from './input/visible-area.ts'
export { art } from './looks/art.ts'
export { type BlendMode, setBlend } from './looks/blend.ts'
export { clip } from './looks/clip.ts'
export { setBlur, setGlow, setShadow } from './looks/filters.ts'
export { linearGradient, radialGradient } from './looks/gradients.ts'
export { setStroke } from './looks/stroke.ts'
export { setTint } from './looks/tint.ts'
export {
  distance,
  distanceSquared,
  dotProduct,
  linearInterpolate,
  magnitude,
  magnitudeSquared,
} from './maths.ts'
export { everyFrame } from './real-time/every-frame.ts'
export { cell } from './scene/cell.ts'
export { setColor } from './scene/color.ts'
export { crisp } from './scene/crisp.ts'
export { ease, easeIn, easeInOut, easeOut, linear } from './scene/easings.ts'
export { elapse } from './scene/elapse.ts'
export { flipbook } from './scene/flipbook.ts'
export { stepEnd } from './scene/keyframes.ts'
export type {
  Parent,
  SceneNode,
  SceneNode as EngineAnimation,
  Viewport,
  Viewport as EngineViewport,
} from './scene/model.ts'
export { group, sprite } from './scene/nodes.ts'
export { hide, setOpacity, show } from './scene/opacity.ts'
export { circle, path, rectangle } from './scene/shapes.ts'
export { easeOutBack, easeOutBounce, easeOutElastic } from './scene/springs.ts'
export { measureText, text } from './scene/text.ts'
export {
  rotate,
  scale,
  scaleUniform,
  scaleX,
  scaleY,
  translate,
  translateX,
  translateY,
} from './scene/transforms.ts'
export { viewport } from './scene/viewport.ts'
export { wrapText } from './scene/wrap-text.ts'
export { drop, load, save, saveLoadAvailable } from './storage/saves.ts'
export { mutate } from './time/mutate.ts'
export { now } from './time/now.ts'
export { onTime } from './time/on-time.ts'
export { timeline } from './time/timeline.ts'
export { transition } from './time/transition.ts'
export * from './toolkit/index.ts'
export type { Art, Art as EngineSpritesSvg, Gesture, Json, Point, Truthiness } from './types.ts'
export * from './world/index.ts'
