import { pick, type Random } from '../random.ts'
import { alphabetsOf, isAllowed } from '../script/naming.ts'
import type { Arrangement, Script } from '../script/types.ts'

/** Gives an arrangement that differs a little, or nothing if the change that it drew is not possible. */
export type Move = (from: Arrangement, random: Random) => Arrangement | undefined

/**
 * Swaps two names among some slots. Any slot in a circle with one of them swaps too if it holds either, and so on, so the
 * result never captures a variable.
 */
function swapNames(
  script: Script,
  from: Arrangement,
  first: number[],
  pair: string[],
): Arrangement | undefined {
  if (pair[0] === pair[1]) return
  const names = [...from.names]
  const chain = new Set(first.filter((slot) => pair.includes(names[slot])))
  for (const slot of chain) {
    names[slot] = pair[0] === names[slot] ? pair[1] : pair[0]
    if (!isAllowed(script, slot, names[slot])) return
    for (const circle of script.slots[slot].circles) {
      for (const rival of script.circles[circle].members)
        if (pair.includes(from.names[rival])) chain.add(rival)
    }
  }
  return { ...from, names }
}

function nameMoves(script: Script): Move[] {
  const alphabet = alphabetsOf(script).common
  const slots = [...script.slots.keys()]
  const anyName = (from: Arrangement, random: Random): string =>
    random(2) ? pick(from.names, random) : alphabet[random(1 + random(alphabet.length))]
  const renameOne: Move = (from, random) => {
    const slot = pick(slots, random)
    return swapNames(script, from, [slot], [from.names[slot], anyName(from, random)])
  }
  const renameAll: Move = (from, random) => {
    const slot = pick(slots, random)
    const isProperty = (each: number): boolean => script.slots[each].kind === 'property'
    const group = random(2) ? slots : slots.filter((each) => isProperty(each) === isProperty(slot))
    return swapNames(script, from, group, [from.names[slot], anyName(from, random)])
  }
  return slots.length ? [renameOne, renameOne, renameOne, renameOne, renameOne, renameAll] : []
}

const reorder: Move = (from, random) => {
  const order = [...from.order]
  const moved = order.splice(random(order.length), random(3) ? 1 : 1 + random(8))
  order.splice(random(order.length + 1), 0, ...moved)
  return { ...from, order }
}

/** Remakes one choice, or now and then every choice that can be made in the same style. */
function rechoose({ choices: open }: Script): Move {
  return (from, random) => {
    const choice = random(open.length)
    const style = pick(open[choice], random)
    const isGeneral = !random(8)
    const choices = from.choices.map((option, index) =>
      (isGeneral || index === choice) && open[index].includes(style) ? open[index].indexOf(style) : option,
    )
    return choices[choice] === from.choices[choice] ? undefined : { ...from, choices }
  }
}

/** The moves that a script allows, the more fruitful ones several times over. */
export function movesFor(script: Script): Move[] {
  return [
    ...nameMoves(script),
    ...(script.movable.length > 1 ? [reorder, reorder, reorder] : []),
    ...(script.choices.length ? [rechoose(script)] : []),
  ]
}
