import { checkEmitter } from '../debug/checks.ts'
import { type SceneNode, scene, type Viewport } from '../scene/model.ts'
import { layersOf } from '../svg/layers.ts'
import type { Mutate } from '../types.ts'

const modes = [
  'normal',
  'plus-lighter',
  'multiply',
  'screen',
  'overlay',
  'darken',
  'lighten',
  'color-dodge',
  'color-burn',
  'hard-light',
  'soft-light',
  'difference',
  'exclusion',
  'hue',
  'saturation',
  'color',
  'luminosity',
] as const

export type BlendMode = (typeof modes)[number]

let blends = false

/**
 * Mixes a node with what is behind it, by a CSS blend mode.
 *
 * @example
 * setBlend(ball, 'plus-lighter')
 */
export function setBlend(node: SceneNode, mode: BlendMode | (string & {})): void {
  if (engineUses.debug) {
    checkEmitter('setBlend')
    if (!modes.includes(mode as BlendMode))
      throw new Error(`setBlend was given ${JSON.stringify(mode)}. The modes are ${modes.join(', ')}.`)
  }
  node.$blend = mode
  blends = true
}

/** The page's colour, unless that would hide more of the page. There is none for tools, which have no page. */
let pageColor: (() => string | false) | undefined

/** Nothing blends with what is outside the scene, so the page's colour is drawn in it. */
function backdrop(color: string): Viewport {
  const node = {
    $markup: `<rect width=100% height=100% fill="${color}" />`,
    $children: [],
    $changes: [],
    $transform: engineUses.realTime ? [] : '',
    $firstOpacity: 1,
  }
  return {
    $children: [node],
    $around: (inside: string) => `<svg><svg>${inside}</svg></svg>`,
  } as unknown as Viewport
}

/** The scene's viewports, as they are to be drawn. */
export function blendedViewports(): Viewport[] {
  if (!blends) return scene.$viewports
  const color = pageColor?.()
  return [...(color ? [backdrop(color)] : []), ...layersOf(scene.$viewports)]
}

export function atStart(_: Mutate, stage: HTMLElement): void {
  pageColor = () =>
    (!engineUses.sharedPage || stage.matches('body>:not(:not(script)~*)')) &&
    getComputedStyle(document.body).backgroundColor
}

export function beforeRender(): void {
  blends = false
}
