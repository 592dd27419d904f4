import { replaysWithScene } from '../scene/flipbook.ts'
import { type Change, type Flip, type SceneNode, scene } from '../scene/model.ts'

/** Every animation lasts the whole scene, so that all of them loop in step. */
function timing(): string {
  return `dur=${scene.$time}ms ${engineUses.endCallback && scene.$onEnd ? 'fill=freeze' : 'repeatCount=indefinite'}`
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

/** Colours cannot be added up, so a node has one animation through all of its own. */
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

function flipMarkup(flip: Flip): string {
  const { $start, $frameLength, $index, $count, $loops } = flip
  const replays = replaysWithScene(flip)
  const period = replays ? scene.$time : $frameLength * $count
  const turn = (index: number): number =>
    Math.min(((replays ? $start : 0) + index * $frameLength) / period, 1)
  const holds = +(!$loops && $index === $count - 1)
  const repeat = $loops || replays ? 'repeatCount=indefinite' : 'fill=freeze'
  return `<animate attributeName=opacity calcMode=discrete values=0;1;${holds} keyTimes=0;${turn($index)};${turn($index + 1)} begin=${replays ? 0 : $start}ms dur=${period}ms ${repeat} />`
}

/** The SMIL for all that happens to a node after time 0. */
export function animations(node: SceneNode): string {
  let markup = ''
  if (engineUses.time)
    for (const change of node.$changes) if (!engineUses.debug || change.$end) markup += changeMarkup(change)
  if (engineUses.colorChanges && node.$colorChanges)
    markup += colorMarkup(node.$firstColor, node.$colorChanges)
  if (engineUses.flipbooks && node.$flip) markup += flipMarkup(node.$flip)
  return markup
}
