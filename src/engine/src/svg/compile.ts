// The markup is for an HTML parser, which needs fewer quotes than XML does.
import { sheets } from '../scene/cell.ts'
import { type Parent, type SceneNode, scene, type Viewport } from '../scene/model.ts'
import { animations } from './animations.ts'

/** A node's transforms at time 0. */
export function firstTransform(node: SceneNode): string {
  let transform = ''
  for (const change of node.$changes) {
    if (!engineUses.time || !change.$end) transform += `${change.$kind}(${change.$value})`
  }
  return transform
}

function childrenMarkup(parent: Parent): string {
  let markup = ''
  for (const node of parent.$children) {
    markup += `<g${engineUses.transforms ? ` transform="${firstTransform(node)}"` : ''}${
      engineUses.time || engineUses.opacity ? ` opacity=${node.$firstOpacity}` : ''
    }${engineUses.color && node.$firstColor ? ` color="${node.$firstColor}"` : ''}>${node.$markup}${
      engineUses.time || engineUses.flipbooks ? animations(node) : ''
    }${childrenMarkup(node)}</g>`
  }
  return markup
}

/**
 * The outer element fits the safe area to the window, and is slid by the alignments: by a share of the window
 * one way and the same share of the safe area back. The inner one cuts the scene off at the maximum size. So a
 * viewport follows the window with no script.
 */
export function viewportMarkup(view: Viewport, inside: string): string {
  return `<svg x=${view.$alignX * 50}% y=${view.$alignY * 50}% overflow=visible viewBox=${[
    ((view.$alignX - 1) * view.$minWidth + view.$maxWidth) / 2,
    ((view.$alignY - 1) * view.$minHeight + view.$maxHeight) / 2,
    view.$minWidth,
    view.$minHeight,
  ]}><svg width=${view.$maxWidth} height=${view.$maxHeight} viewBox=${[
    -view.$maxWidth / 2,
    -view.$maxHeight / 2,
    view.$maxWidth,
    view.$maxHeight,
  ]}>${inside}</svg></svg>`
}

export function sheetsMarkup(): string {
  return `<defs>${[...sheets].map(([markup, id]) => `<g id=${id}>${markup}</g>`).join('')}</defs>`
}

export function rootMarkup(inside: string): string {
  return `<svg width=100% height=100% style=position:fixed;inset:0;touch-action:none${
    engineUses.text ? ';user-select:none;cursor:default' : ''
  }>${inside}</svg>`
}

/** The current scene as one `<svg>` element that plays by itself. */
export function compile(): string {
  let markup = engineUses.cells ? sheetsMarkup() : ''
  for (const view of scene.$viewports) markup += viewportMarkup(view, childrenMarkup(view))
  return rootMarkup(markup)
}
