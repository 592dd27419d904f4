import type { Change, Flip, Parent, SceneNode, Viewport } from '../../engine/src/inside.ts'
import type { Engine } from '../sandbox/program.ts'
import { mixColors } from './color.ts'

/** The current scene as it stands some milliseconds after it was shown, with nothing left in it that moves. */
export function freeze({ scene, gameClock, progress, focus }: Engine, age: number): Viewport[] {
  const time = gameClock.$origin + age

  /** Of the timelines that colour a node, the one that began last has the say. */
  function colorOf({ $firstColor, $colorChanges = [] }: SceneNode): string | undefined {
    const [latest] = $colorChanges
      .map(({ $timeline }) => $timeline!)
      .filter(({ $start }) => $start <= time)
      .reverse()
      .sort((a, b) => b.$start - a.$start)
    let color = $firstColor ?? $colorChanges[0]?.$value
    const last = $colorChanges.findLastIndex(({ $timeline }) => $timeline === latest)
    for (const change of $colorChanges.slice(0, last + 1))
      color = mixColors(color, change.$value, change.$timeline === latest ? progress(change, time) : 1)
    return color
  }

  /** A flipbook runs on when its timeline ends, unless it plays again with each loop of that. */
  function flipShows(flip: Flip): boolean {
    const { $start, $length, $loops } = flip.$timeline!
    const fits = flip.$start + flip.$frameLength * (flip.$count - 1) < $length
    const replays = $loops && !flip.$loops && fits && time >= $start
    const since = (replays ? (time - $start) % $length : time - $start) - flip.$start
    if (since < 0) return !replays && !flip.$index
    const frame = Math.floor(since / flip.$frameLength)
    return flip.$index === (flip.$loops ? frame % flip.$count : Math.min(frame, flip.$count - 1))
  }

  /** In a page, a field's text is not part of the SVG. */
  function childrenOf(parent: Parent): SceneNode[] {
    const fields = focus.$stops.flatMap((stop) => (stop.$parent === parent && stop.$field?.$still) || [])
    return [...parent.$children, ...fields].map(still)
  }

  function still(node: SceneNode): SceneNode {
    let opacity = node.$firstOpacity
    const transforms: Change[] = []
    for (const change of node.$changes) {
      const share = progress(change, time)
      const none = change.$kind === 'scale' ? 1 : 0
      const value = change.$value.map((amount) => (share === 1 ? amount : none + (amount - none) * share))
      if (change.$kind === 'opacity') opacity += value[0]
      else if (share) transforms.push({ $kind: change.$kind, $value: value, $start: 0, $end: 0 })
    }
    if (node.$flip) opacity = +flipShows(node.$flip)
    return {
      ...node,
      $children: childrenOf(node),
      $filter: node.$filter?.$tint ? { ...node.$filter, $tint: still(node.$filter.$tint) } : node.$filter,
      $changes: transforms,
      // Differences that should add up to nothing may leave a trace.
      $firstOpacity: Math.min(Math.max(+opacity.toFixed(9), 0), 1),
      $firstColor: colorOf(node),
      $colorChanges: undefined,
      $flip: undefined,
    }
  }

  return scene.$viewports.map((view) => ({ ...view, $children: childrenOf(view) }))
}
