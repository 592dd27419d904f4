import { replaysWithScene } from '../scene/flipbook.ts'
import { type Change, type Flip, type SceneNode, scene, type Timeline } from '../scene/model.ts'
import { beginOf } from '../time/lasting.ts'
import { gameClock } from '../time/now.ts'
import { filterMarkup } from './filter.ts'
import { throughPoints } from './springs.ts'

/** Has the scene's time stand for a timeline's, so that all timelines are written alike. */
function useTimeline(timeline: Timeline): void {
  scene.$timeline = timeline
  scene.$time = timeline.$length || 1
}

/** Every animation lasts the whole of its timeline, so that all of them loop in step. */
function timing(): string {
  return `${engineUses.lasting && beginOf(scene.$timeline) ? `begin=${beginOf(scene.$timeline)}ms ` : ''}dur=${scene.$time}ms ${
    (engineUses.lasting ? !scene.$timeline.$loops : engineUses.endCallback && scene.$onEnd)
      ? 'fill=freeze'
      : 'repeatCount=indefinite'
  }`
}

/**
 * One additive animation for each change: transforms then stack as a CSS list does, and each interpolates by its
 * own amount. The key times are a hold, the move and another hold.
 */
function changeMarkup({ $kind, $value, $start, $end, $easing }: Change): string {
  const none = +($kind === 'scale')
  const target =
    engineUses.transforms && $kind !== 'opacity'
      ? `Transform type=${$kind} attributeName=transform`
      : ' attributeName=opacity'
  const curve =
    engineUses.easing && $easing ? `calcMode=spline keySplines="${$easing};${$easing};${$easing}" ` : ''
  return `<animate${target} additive=sum values=${none};${none};${$value};${$value} keyTimes=0;${$start / scene.$time};${$end / scene.$time};1 ${curve}${timing()} />`
}

/** A change that is not simply from no effect to all of it is written as one that is, and then given its own values. */
function anyChangeMarkup(change: Change): string {
  if (engineUses.springs && typeof change.$easing === 'object')
    return changeMarkup({ ...change, $easing: undefined }).replace(/values=\S+ \S+ /, throughPoints(change))
  return engineUses.transitions && change.$undoes
    ? changeMarkup(change).replace(/=(.;.);(\S+)/, '=$2;$1')
    : changeMarkup(change)
}

/** Colours cannot be added up, so a node has one animation through all that it has in a timeline. */
function colorMarkup(first: string | undefined, changes: Change<string>[]): string {
  const start = first ?? changes[0].$value
  let values = `${start};${start}`
  let times = ''
  let curves = '0 0 1 1'
  for (const { $value, $start, $end, $easing } of changes) {
    values += `;${$value};${$value}`
    times += `;${$start / scene.$time};${$end / scene.$time}`
    curves += `;${$easing ?? '0 0 1 1'};0 0 1 1`
  }
  return `<animate attributeName=color values="${values}" keyTimes=0${times};1 calcMode=spline keySplines="${curves}" ${timing()} />`
}

/** The timeline that began last has the say. Each starts from the colour that the one before it ends on. */
function lastingColorMarkup(first: string | undefined, changes: Change<string>[]): string {
  let markup = ''
  for (const timeline of new Set(changes.map((change) => change.$timeline!))) {
    const own = changes.filter((change) => change.$timeline === timeline)
    useTimeline(timeline)
    markup += colorMarkup(first, own)
    first = own.at(-1)!.$value
  }
  return markup
}

function flipMarkup(flip: Flip): string {
  const { $start, $frameLength, $index, $count, $loops } = flip
  const replays = replaysWithScene(flip)
  const period = replays ? scene.$time : $frameLength * $count
  const turn = (index: number): number =>
    Math.min(((replays ? $start : 0) + index * $frameLength) / period, 1)
  const holds = +(!$loops && $index === $count - 1)
  const repeat = $loops || replays ? 'repeatCount=indefinite' : 'fill=freeze'
  return `<animate attributeName=opacity calcMode=discrete values=0;1;${holds} keyTimes=0;${turn($index)};${turn($index + 1)} begin=${
    engineUses.timelines && scene.$timeline.$start !== gameClock.$origin
      ? beginOf({
          $start: scene.$timeline.$start + (replays ? 0 : $start),
          $length: period,
          $loops: $loops || replays,
        })
      : replays
        ? 0
        : $start
  }ms dur=${period}ms ${repeat} />`
}

function lastingAnimations(node: SceneNode): string {
  const own = scene.$timeline
  let markup = ''
  for (const change of node.$changes) {
    if (!engineUses.showing || change.$timeline) {
      useTimeline(change.$timeline!)
      markup += anyChangeMarkup(change)
    }
  }
  if (engineUses.colorChanges && node.$colorChanges)
    markup += lastingColorMarkup(node.$firstColor, node.$colorChanges)
  if (engineUses.flipbooks && node.$flip) {
    useTimeline(node.$flip.$timeline!)
    markup += flipMarkup(node.$flip)
  }
  scene.$timeline = own
  scene.$time = own.$length
  return markup
}

/** The SMIL for all that happens to a node after time 0, and the markup that its looks refer to. */
export function animations(node: SceneNode): string {
  let markup = engineUses.lasting ? lastingAnimations(node) : ''
  if (engineUses.time && !engineUses.lasting)
    for (const change of node.$changes)
      markup += engineUses.springs ? anyChangeMarkup(change) : changeMarkup(change)
  if (engineUses.colorChanges && !engineUses.lasting && node.$colorChanges)
    markup += colorMarkup(node.$firstColor, node.$colorChanges)
  if (engineUses.flipbooks && !engineUses.lasting && node.$flip) markup += flipMarkup(node.$flip)
  if (engineUses.looks && node.$defs) markup += node.$defs
  if (engineUses.filters && node.$filter)
    markup += filterMarkup(node, engineUses.tints && node.$filter.$tint ? animations(node.$filter.$tint) : '')
  return markup
}
