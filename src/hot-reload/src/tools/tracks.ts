import type { Change, Parent, SceneNode } from '../../../engine/src/inside.ts'
import type { Engine } from '../game/copy.ts'
import { type Span, timelinesOf } from './span.ts'

export interface Keyframe {
  time: number
  /** When the node starts easing towards it. For a jump this is `time`. */
  start: number
  description: string
}

/** One node's row on the timeline. */
export interface Track {
  label: string
  /** The index of its viewport, then of each node on the way down. */
  path: number[]
  keyframes: Keyframe[]
  moves: boolean
}

const easingNames: Record<string, string> = {
  '0 0 1 1': 'linear',
  '.25 .1 .25 1': 'ease',
  '.42 0 1 1': 'easeIn',
  '0 0 .58 1': 'easeOut',
  '.42 0 .58 1': 'easeInOut',
  '.33 1 .67 1': 'transition',
}

/** The easings that are lists of points differ in how far they overshoot. */
function easingName(easing: string | number[]): string {
  if (typeof easing === 'string') return easingNames[easing] ?? easing
  const peak = Math.max(...easing)
  return peak > 1.2 ? 'easeOutElastic' : peak > 1 ? 'easeOutBack' : 'easeOutBounce'
}

const round = (number: number): number => Math.round(number * 100) / 100

function keyframesOf(node: SceneNode, { startOf }: Span): Keyframe[] {
  const byTime = new Map<number, Keyframe>()
  function add({ $start, $end, $easing, $timeline }: Change<unknown>, what: string): void {
    const offset = $timeline ? startOf($timeline) : 0
    const time = offset + $end
    const keyframe = byTime.get(time) ?? { time, start: time, description: `${round(time)} ms` }
    keyframe.start = Math.min(keyframe.start, offset + $start)
    keyframe.description += `\n${what}${$easing && $start < $end ? ` ${easingName($easing)}` : ''}`
    byTime.set(time, keyframe)
  }
  function addChanges({ $changes, $firstOpacity }: SceneNode, opacityName: string): void {
    // The model holds opacity as differences, where a game sets it outright.
    let opacity = $firstOpacity
    for (const change of $changes) {
      const { $kind, $value, $undoes } = change
      if ($kind === 'opacity' && !$undoes) opacity += $value[0]
      if ($undoes) {
        if ($value.some((amount) => round(amount) !== +($kind === 'scale')))
          add(change, `from ${$kind}(${$value.map(round).join(', ')})`)
      } else
        add(
          change,
          $kind === 'opacity'
            ? `${opacityName}(${round(opacity)})`
            : `${$kind}(${$value.map(round).join(', ')})`,
        )
    }
  }
  addChanges(node, 'opacity')
  if (node.$filter?.$tint) addChanges(node.$filter.$tint, 'tint')
  for (const change of node.$colorChanges ?? []) add(change, `color(${change.$value})`)
  if (node.$flip) {
    const { $start, $frameLength, $index, $count, $timeline } = node.$flip
    const time = $start + $index * $frameLength
    add(
      { $kind: 'opacity', $value: 1, $start: time, $end: time, $timeline },
      `frame ${$index + 1} of ${$count}`,
    )
  }
  return [...byTime.values()]
}

/** Every node in the scene, in the order that they are drawn. */
export function tracksOf({ scene, content }: Engine, span: Span): Track[] {
  const artNames = new Map(Object.entries(content).map(([name, art]) => [art, name]))
  const labelOf = ({ $about, $markup }: SceneNode): string => {
    if ($about?.text !== undefined) return `“${$about.text}”`
    if ($about?.art) return artNames.get($about.art) ?? 'sprite'
    return /^<(\w+)/.exec($markup)?.[1].replace(/^rect$/, 'rectangle') ?? 'group'
  }
  const under = (parent: Parent, above: number[]): Track[] =>
    parent.$children.flatMap((node, index) => {
      const path = [...above, index]
      const keyframes = keyframesOf(node, span)
      const inside = under(node, path)
      const moves = timelinesOf(node).length > 0 || inside.some((track) => track.moves)
      return [{ label: labelOf(node), path, keyframes, moves }, ...inside]
    })
  return scene.$viewports.flatMap((view, index) => under(view, [index]))
}

/** A track's element on the page. A parent's own markup comes first, so children are counted from the end. */
export function elementOf({ scene, stage }: Engine, [viewIndex, ...path]: number[]): Element | undefined {
  let parent: Parent | undefined = scene.$viewports[viewIndex]
  let element: Element | undefined = stage.querySelectorAll(':scope > svg > svg > svg')[viewIndex]
  for (const index of path) {
    element = parent && element?.children[element.children.length - parent.$children.length + index]
    parent = parent?.$children[index]
  }
  return element
}
