import { checkEmitter } from '../debug/checks.ts'
import type { Art } from '../types.ts'
import { fade } from './fade.ts'
import { type Parent, type SceneNode, scene } from './model.ts'

export function addNode(parent: Parent, markup: string): SceneNode {
  // A game with no time has no keyframes, so its nodes leave out the fields that track them.
  const node = (engineUses.time
    ? {
        $markup: markup,
        $children: [],
        $transform: engineUses.realTime ? [] : '',
        $changes: [],
        $time: scene.$time,
        $start: scene.$time,
        $firstOpacity: 0,
        $lastOpacity: 0,
      }
    : { $markup: markup, $children: [], $transform: engineUses.realTime ? [] : '' }) as unknown as SceneNode
  if (engineUses.showing && !engineUses.time) node.$changes = []
  if (engineUses.showing || engineUses.timelines) node.$parent = parent
  if (engineUses.timelines) node.$timeline = scene.$timeline
  if (engineUses.time || engineUses.opacity) fade(node, 1)
  parent.$children.push(node)
  return node
}

/** Makes an empty node, so that what is put in it moves and fades as one. It is hidden until now. */
export function group(parent: Parent): SceneNode {
  if (engineUses.debug) checkEmitter('group')
  return addNode(parent, '')
}

/**
 * Draws art with the centre of its canvas at the origin. It is hidden until now.
 *
 * @example
 * translate(sprite(view, hero_svg), 40, 0)
 */
export function sprite(parent: Parent, art: Art): SceneNode {
  if (engineUses.debug) {
    checkEmitter('sprite')
    if (typeof art?.[2] !== 'string') throw new Error(`sprite was given ${art}, which is not art.`)
  }
  const node = addNode(parent, art[2])
  if (engineUses.realTime && engineUses.cells) node.$kind = art[3]
  if (engineUses.debug) node.$about = { art }
  return node
}
