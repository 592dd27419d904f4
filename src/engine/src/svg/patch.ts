import { blendedViewports } from '../looks/blend.ts'
import { sheets } from '../scene/cell.ts'
import { type SceneNode, scene } from '../scene/model.ts'
import { animations } from './animations.ts'
import { firstTransform, rootMarkup, sheetsMarkup } from './compile.ts'
import { copyAttributes, morph } from './morph.ts'
import { stage } from './stage.ts'

/** An element on the page with what was last written to it, as reading that back is slow. */
interface Drawn {
  $element: Element
  $kind: string
  $markup: string
  $animations: string
  $transform: string
  $opacity: number
  $color?: string
  $style?: string
  $children: Drawn[]
}

let root: SVGSVGElement | undefined
let viewports: Drawn[] = []
let sheetCount = 0

function parse(markup: string): Element {
  const holder = document.createElementNS(root!.namespaceURI, 'g')
  if (markup) holder.innerHTML = markup
  return holder
}

function drawn(element: Element, kind: string, markup: string): Drawn {
  return {
    $element: element,
    $kind: kind,
    $markup: markup,
    $animations: '',
    $transform: '',
    $opacity: 1,
    $children: [],
  }
}

function kindOf(node: SceneNode): string {
  return node.$kind ?? node.$markup
}

/** Gives each node from `first` on an element: the earliest of its kind that is there, or else a new one. */
function rearrange(parent: Drawn, nodes: SceneNode[], first: number): void {
  // Each list is in reverse, so that its earliest is the one that pops.
  const spare = new Map<string, Drawn[]>()
  for (const old of parent.$children.splice(first).reverse()) {
    if (!spare.get(old.$kind)?.push(old)) spare.set(old.$kind, [old])
  }
  for (const node of nodes.slice(first))
    parent.$children.push(
      spare.get(kindOf(node))?.pop() ?? drawn(parse(node.$markup), kindOf(node), node.$markup),
    )
  for (const ofKind of spare.values()) for (const old of ofKind) old.$element.remove()
  // From the end, as the parent's own markup and animations come before its children.
  const element = parent.$element
  let next: Element | null = null
  for (const { $element } of parent.$children.slice(first).reverse()) {
    if ($element.parentNode !== element || $element.nextSibling !== next) element.insertBefore($element, next)
    next = $element
  }
}

function patchChildren(parent: Drawn, nodes: SceneNode[]): void {
  let same = 0
  while (nodes[same] && parent.$children[same]?.$kind === kindOf(nodes[same])) same++
  if (nodes[same] || parent.$children[same]) rearrange(parent, nodes, same)
  nodes.forEach((node, index) => {
    patchNode(parent.$children[index], node)
  })
}

function patchNode(old: Drawn, node: SceneNode): void {
  const element = old.$element
  const animated = animations(node)
  if (old.$markup !== node.$markup || old.$animations !== animated) {
    morph(element, element.childNodes.length - old.$children.length, parse(node.$markup + animated))
    old.$markup = node.$markup
    old.$animations = animated
  }
  const transform = engineUses.showing
    ? firstTransform(node)
    : engineUses.realTime
      ? (node.$transform as unknown[]).join('')
      : (node.$transform as string)
  if (old.$transform !== transform) {
    element.setAttribute('transform', transform)
    old.$transform = transform
  }
  if ((engineUses.time || engineUses.opacity) && old.$opacity !== node.$firstOpacity) {
    element.setAttribute('opacity', `${node.$firstOpacity}`)
    old.$opacity = node.$firstOpacity
  }
  if (engineUses.color && old.$color !== node.$firstColor) {
    element.setAttribute('color', node.$firstColor ?? 'inherit')
    old.$color = node.$firstColor
  }
  if (engineUses.looks && old.$style !== node.$style) {
    element.setAttribute('style', node.$style ?? '')
    old.$style = node.$style
  }
  patchChildren(old, node.$children)
}

/** Brings the page up to the current scene, at a time in seconds, touching only what has changed. */
export function patch(seconds: number): void {
  if (!root?.parentNode) {
    stage.innerHTML = rootMarkup(engineUses.cells ? sheetsMarkup() : '')
    root = stage.firstChild as SVGSVGElement
    viewports = []
  }
  if (engineUses.cells && sheetCount !== sheets.size) {
    morph(root, 1, parse(sheetsMarkup()))
    sheetCount = sheets.size
  }
  const layers = engineUses.blends ? blendedViewports() : []
  for (const old of viewports.splice((engineUses.blends ? layers : scene.$viewports).length))
    (old.$element.parentNode as Element).remove()
  ;(engineUses.blends ? layers : scene.$viewports).forEach((view, index) => {
    const markup = view.$around('')
    const old = viewports[index]
    if (old?.$markup !== markup) {
      const outer = parse(markup).firstChild as Element
      const inner = outer.firstChild as Element
      if (old) {
        copyAttributes(old.$element.parentNode as Element, outer)
        copyAttributes(old.$element, inner)
        old.$markup = markup
      } else {
        root!.append(outer)
        viewports.push(drawn(inner, '', markup))
      }
    }
    patchChildren(viewports[index], view.$children)
  })
  // The game's clock drives the timeline, so that it pauses and changes speed with the game. Firefox keeps one
  // timeline on the outermost `<svg>`, and Chromium keeps one on each.
  for (const timeline of [root, ...viewports.map((view) => view.$element as SVGSVGElement)]) {
    if (engineUses.patched && !scene.$onStep) timeline.unpauseAnimations()
    else timeline.pauseAnimations()
    timeline.setCurrentTime(seconds)
  }
}
