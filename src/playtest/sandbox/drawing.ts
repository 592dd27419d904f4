// The emitters that only draw, and through which the toolkit draws too.
export { setColor } from '../../engine/src/scene/color.ts'
export { ease, easeIn, easeInOut, easeOut, linear } from '../../engine/src/scene/easings.ts'
export { flipbook } from '../../engine/src/scene/flipbook.ts'
export { stepEnd } from '../../engine/src/scene/keyframes.ts'
export { group, sprite } from '../../engine/src/scene/nodes.ts'
export { setOpacity } from '../../engine/src/scene/opacity.ts'
export { circle, path, rectangle } from '../../engine/src/scene/shapes.ts'
export { text } from '../../engine/src/scene/text.ts'
export {
  rotate,
  scale,
  scaleUniform,
  scaleX,
  scaleY,
  translate,
  translateX,
  translateY,
} from '../../engine/src/scene/transforms.ts'
