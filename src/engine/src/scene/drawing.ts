// The emitters that only draw, and through which the toolkit draws too.

export { setBlend } from '../looks/blend.ts'
export { clip } from '../looks/clip.ts'
export { setBlur, setGlow, setShadow } from '../looks/filters.ts'
export { setStroke } from '../looks/stroke.ts'
export { setTint } from '../looks/tint.ts'
export { transition } from '../time/transition.ts'
export { particles } from '../world/particles.ts'
export { shake } from '../world/shake.ts'
export { tileMap } from '../world/tile-map.ts'
export { setColor } from './color.ts'
export { ease, easeIn, easeInOut, easeOut, linear } from './easings.ts'
export { flipbook } from './flipbook.ts'
export { stepEnd } from './keyframes.ts'
export { group, sprite } from './nodes.ts'
export { setOpacity } from './opacity.ts'
export { circle, path, rectangle } from './shapes.ts'
export { easeOutBack, easeOutBounce, easeOutElastic } from './springs.ts'
export { text } from './text.ts'
export {
  rotate,
  scale,
  scaleUniform,
  scaleX,
  scaleY,
  translate,
  translateX,
  translateY,
} from './transforms.ts'
