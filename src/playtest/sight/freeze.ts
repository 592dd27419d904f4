import type { Change, Flip, SceneNode, Viewport } from '../../engine/src/inside.ts'
import type { Engine } from '../sandbox/program.ts'
import { mixColors } from './color.ts'
import { progress } from './easing.ts'

function colorAt({ $firstColor, $colorChanges = [] }: SceneNode, time: number): string | undefined {
  let color = $firstColor ?? $colorChanges[0]?.$value
  for (const change of $colorChanges) color = mixColors(color, change.$value, progress(change, time))
  return color
}

/** `time` is in the scene's timeline and `age` is since it was shown: a flipbook runs on when the scene ends. */
function flipShows(flip: Flip, replays: boolean, time: number, age: number): boolean {
  const since = (replays ? time : age) - flip.$start
  if (since < 0) return !replays && !flip.$index
  const frame = Math.floor(since / flip.$frameLength)
  return flip.$index === (flip.$loops ? frame % flip.$count : Math.min(frame, flip.$count - 1))
}

/** The current scene as it stands some milliseconds after it was shown, with nothing left in it that moves. */
export function freeze({ scene, replaysWithScene }: Engine, age: number): Viewport[] {
  const time = scene.$onEnd || !scene.$time ? Math.min(age, scene.$time) : age % scene.$time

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
    if (node.$flip) opacity = +flipShows(node.$flip, replaysWithScene(node.$flip), time, age)
    return {
      ...node,
      $children: node.$children.map(still),
      $changes: transforms,
      // Differences that should add up to nothing may leave a trace.
      $firstOpacity: Math.min(Math.max(+opacity.toFixed(9), 0), 1),
      $firstColor: colorAt(node, time),
      $colorChanges: undefined,
      $flip: undefined,
    }
  }

  return scene.$viewports.map((view) => ({ ...view, $children: view.$children.map(still) }))
}
