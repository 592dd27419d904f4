// In Firefox nothing blends with what is outside a transformed group or a viewport, and in no browser with what is
// outside a faded one. So a node that blends is drawn in copies of all that holds it, and the outermost copy blends.
import type { SceneNode, Viewport } from '../scene/model.ts'

/** Puts each node that blends in a list of its own, and keeps the others together. */
function runsOf(nodes: SceneNode[]): SceneNode[][] {
  const runs: SceneNode[][] = [[]]
  for (const node of nodes.flatMap(lifted)) {
    if (node.$blend || runs.at(-1)![0]?.$blend) runs.push([])
    runs.at(-1)!.push(node)
  }
  return runs
}

/** A node as several, none of which has one that blends inside it. What a filter or a blend takes as a whole stays whole. */
function lifted(node: SceneNode): SceneNode[] {
  const runs = runsOf(node.$children)
  if (node.$blend || node.$filter) {
    const styled = (child: SceneNode): SceneNode =>
      child.$blend
        ? { ...child, $blend: undefined, $style: `${child.$style ?? ''}mix-blend-mode:${child.$blend};` }
        : child
    return [{ ...node, $children: runs.flat().map(styled) }]
  }
  return runs.map((run, index) => ({
    ...node,
    ...(index && { $markup: '', $kind: '' }),
    $blend: run[0]?.$blend,
    $children: run.map((child) => ({ ...child, $blend: undefined })),
  }))
}

/** The viewports to draw, each with its blend mode if it has one. */
export function layersOf(viewports: Viewport[]): (Viewport & { $blend?: string })[] {
  return viewports.flatMap((view) =>
    runsOf(view.$children).map((run) => {
      const blend = run[0]?.$blend
      return {
        ...view,
        $blend: blend,
        $children: run.map((node) => ({ ...node, $blend: undefined })),
        $around: (inside: string) =>
          view.$around(inside).replace(' ', blend ? ` style=mix-blend-mode:${blend} ` : ' '),
      }
    }),
  )
}
