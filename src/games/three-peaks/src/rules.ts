// TriPeaks, with no drawing and no time in it. A card is a number: its rank is that modulo 13, from the ace.

export interface Table {
  /** The 28 cards of the peaks, from their tops, and then the stock. A card is known by its place here. */
  deck: number[]
  /** The places of the cards that have been played, from the first. */
  waste: number[]
}

/** Where each card of the peaks lies, in cards across and rows down. */
export const slots = [
  [-3, 0, 3],
  [-3.5, -2.5, -0.5, 0.5, 2.5, 3.5],
  [-4, -3, -2, -1, 0, 1, 2, 3, 4],
  [-4.5, -3.5, -2.5, -1.5, -0.5, 0.5, 1.5, 2.5, 3.5, 4.5],
].flatMap((columns, row) => columns.map((column) => ({ column, row })))

export const firstOfStock = 28

/** The places of the two cards that lie on each. */
const covers = slots.map(({ column, row }) =>
  slots.flatMap((other, place) =>
    other.row === row + 1 && Math.abs(other.column - column) < 1 ? place : [],
  ),
)

/** Ranks go round, so an ace follows a king. */
function follows(card: number, other: number): boolean {
  return [1, 12].includes((card - other + 52) % 13)
}

/** It is on the peaks, with nothing on it. */
export function isFree({ waste }: Table, place: number): boolean {
  return (
    place < firstOfStock && !waste.includes(place) && covers[place].every((cover) => waste.includes(cover))
  )
}

/** The place of the stock's top card, which is 52 once there is none. */
export function nextOfStock({ waste }: Table): number {
  return Math.max(...waste, firstOfStock) + 1
}

export function canPlay(table: Table, place: number): boolean {
  const { deck, waste } = table
  return isFree(table, place)
    ? follows(deck[place], deck[waste.at(-1)!])
    : place === nextOfStock(table) && place < 52
}

export function isCleared({ waste }: Table): boolean {
  return waste.filter((place) => place < firstOfStock).length === firstOfStock
}

export function isStuck(table: Table): boolean {
  return !table.deck.some((_, place) => canPlay(table, place))
}

/** Each card of a run is worth ten more than the last. A peak is worth 100, and so is each card that a win has spared. */
export function tally(table: Table): { score: number; run: number } {
  let score = isCleared(table) ? (52 - nextOfStock(table)) * 100 : 0
  let run = 0
  for (const place of table.waste) {
    run = place < firstOfStock ? run + 1 : 0
    score += run * 10 + (place < 3 ? 100 : 0)
  }
  return { score, run }
}

/** Every deal can be won, as it is made by playing it: each card is chosen as its turn comes. */
export function deal(): Table {
  const pick = (list: number[]): number => list[Math.floor(random() * list.length)]
  const all = [...Array(52).keys()]
  const table: Table = { deck: [], waste: [firstOfStock] }
  const { deck, waste } = table
  deck[firstOfStock] = pick(all)
  while (waste.length < 52) {
    const left = all.filter((card) => !deck.includes(card))
    const fitting = left.filter((card) => follows(card, deck[waste.at(-1)!]))
    const climbs = !isCleared(table) && fitting.length > 0 && random() < 0.75
    const place = climbs ? pick(all.filter((each) => isFree(table, each))) : nextOfStock(table)
    if (place > 51) return deal()
    deck[place] = pick(climbs ? fitting : left)
    waste.push(place)
  }
  return { deck, waste: [firstOfStock] }
}
