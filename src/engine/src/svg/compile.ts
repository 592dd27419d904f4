// The markup is for an HTML parser, which needs fewer quotes than XML does.
import { blendedViewports } from '../looks/blend.ts'
import { sheets } from '../scene/cell.ts'
import { type Parent, type SceneNode, scene } from '../scene/model.ts'
import { animations } from './animations.ts'

/**
 * A node's transforms at time 0, where they are kept among its changes. Its callers choose between this and
 * `$transform` themselves, as choosing here costs a small game four bytes.
 */
export function firstTransform(node: SceneNode): string {
  let transform = ''
  for (const change of node.$changes) {
    if (!change.$timeline) transform += `${change.$kind}(${change.$value})`
  }
  return transform
}

function childrenMarkup(parent: Parent): string {
  let markup = ''
  for (const node of parent.$children) {
    markup += `<g${engineUses.transforms ? ` transform="${engineUses.showing ? firstTransform(node) : engineUses.realTime ? (node.$transform as unknown[]).join('') : node.$transform}"` : ''}${
      engineUses.time || engineUses.opacity ? ` opacity=${node.$firstOpacity}` : ''
    }${engineUses.color && node.$firstColor ? ` color="${node.$firstColor}"` : ''}${engineUses.looks && node.$style ? ` style="${node.$style}"` : ''}>${node.$markup}${
      engineUses.time || engineUses.flipbooks || engineUses.looks ? animations(node) : ''
    }${childrenMarkup(node)}</g>`
  }
  return markup
}

export function sheetsMarkup(): string {
  let markup = ''
  for (const [sheet, id] of sheets) markup += `<g id=${id}>${sheet}</g>`
  return `<defs>${markup}</defs>`
}

export function rootMarkup(inside: string): string {
  // WebKit knows only the prefixed name, and the others take it too.
  return `<svg width=100% height=100% style=position:fixed;inset:0;touch-action:none${
    engineUses.text || engineUses.hitboxes || engineUses.pointers ? ';-webkit-user-select:none' : ''
  }${engineUses.text ? ';cursor:default' : ''}>${inside}</svg>`
}

/** The current scene as one `<svg>` element that plays by itself. */
export function compile(): string {
  let markup = engineUses.cells ? sheetsMarkup() : ''
  for (const view of engineUses.blends ? blendedViewports() : scene.$viewports)
    markup += view.$around(childrenMarkup(view))
  return rootMarkup(markup)
}
