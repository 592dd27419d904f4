import type { SceneNode } from '../scene/model.ts'

/** A filter's area is set by its node's bounds, which leave lines' widths out. */
function widestLine(node: SceneNode): number {
  const widths = [...node.$markup.matchAll(/stroke-width=([\d.]+)/g)].map((match) => +match[1])
  return node.$children.reduce((widest, child) => Math.max(widest, widestLine(child)), Math.max(0, ...widths))
}

/** How far beyond its bounds a node with a filter may draw. */
export function filterReach(node: SceneNode): number {
  return node.$filter!.$reaches.reduce((sum, reach) => sum + Math.max(reach, 0), widestLine(node))
}

/**
 * A node's filter, given the animations of its tint. Its area is twice the node's bounds, which a circle that does
 * not show makes large enough.
 */
export function filterMarkup(node: SceneNode, tintAnimations: string): string {
  const { $id, $tint, $effects } = node.$filter!
  const tint =
    engineUses.tints && $tint
      ? `<feFlood flood-color="${$tint.$firstColor}" flood-opacity=${$tint.$firstOpacity}>${tintAnimations.replaceAll('=opacity', '=flood-opacity')}</feFlood><feComposite in2=SourceGraphic operator=atop />`
      : ''
  return `<circle r=${filterReach(node)} fill-opacity=0 /><filter id=${$id} x=-.5 y=-.5 width=2 height=2 color-interpolation-filters=sRGB>${tint}${$effects.join('')}</filter>`
}
