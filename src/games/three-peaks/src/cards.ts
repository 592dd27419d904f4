import { gold, night, paper } from './colors.ts'
import { canPlay, firstOfStock, isFree, nextOfStock, slots } from './rules.ts'
import { play } from './state.ts'

const width = 42
const height = 58
export const stock: Point = { x: -62, y: 100 }
export const waste: Point = { x: 0, y: 100 }

/** Spades, hearts, clubs and diamonds. */
const suits = [
  'M0-10C15 2 7 10 1 4L4 10H-4L-1 4C-7 10-15 2 0-10',
  'M0 10C-19-4-4-15 0-5C4-15 19-4 0 10',
  'M-3-2C-10-13 10-13 3-2C13-7 12 11 1 3L4 10H-4L-1 3C-12 11-13-7-3-2',
  'M0-11L8 0L0 11L-8 0',
]
const ranks = 'A 2 3 4 5 6 7 8 9 10 J Q K'.split(' ')
const courts = [art_fox_svg, art_owl_svg, art_bear_svg]

function drawFace(parent: SceneNode, card: number): void {
  const rank = card % 13
  const suit = (card - rank) / 13
  const ink = suit % 2 ? '#d63c50' : night
  const pip = (x: number, y: number, size: number): void => {
    const node = path(parent, suits[suit], ink, 0)
    translate(node, x, y)
    scaleUniform(node, size)
  }
  rectangle(parent, width, height, paper, 4)
  translate(text(parent, ranks[rank], 15, ink, -1, 'Georgia,serif', 700), -18, -19)
  pip(13, -19, 0.5)
  if (rank > 9) translateY(sprite(parent, courts[rank - 10]), 9)
  else pip(0, 8, 1.25)
}

/** A card that is let go on the waste is played. So is one that has hardly moved, which was a tap. */
function takeInHand(node: SceneNode, place: number, home: Point): void {
  let from: Point
  draggable(
    node,
    0,
    0,
    width,
    height,
    (to) => {
      state.hand = { place, from, to }
    },
    ({ x, y }) => {
      state.hand = null
      const isOnWaste = Math.hypot(home.x + x - from.x - waste.x, home.y + y - from.y - waste.y) < 56
      if (isOnWaste || Math.hypot(x - from.x, y - from.y) < 9) play(place)
    },
    (point) => {
      from = point
    },
  )
}

function homeOf(place: number): Point {
  if (state.table.waste.includes(place)) return waste
  if (place < firstOfStock) return { x: slots[place].column * 46, y: slots[place].row * 31 - 92 }
  return { x: stock.x - (place - nextOfStock(state.table)) * 3, y: stock.y }
}

/** Flies a card from the stock in its turn, and shows its back until it is nearly there. */
function dealOut(node: SceneNode, face: SceneNode, place: number, home: Point): void {
  const start = state.dealtAt + 400 + place * 40
  if (now() > start + 400) return
  const back = sprite(face, art_back_svg)
  timeline(start, () => {
    translate(node, stock.x - home.x, stock.y - home.y)
    easeOut(node)
    elapse(300)
    hide(back)
    elapse(100)
    translate(node, home.x - stock.x, home.y - stock.y)
    rotate(node, 360)
  })
}

/** Each card is put where the rules have it, and its key makes it glide there. */
function drawCard(parent: SceneNode, place: number, isInHand: boolean): void {
  const { table, hand, won } = state
  const card = table.deck[place]
  const home = homeOf(place)
  const turn = table.waste.indexOf(place)
  const isUp = won || turn >= 0 || isFree(table, place)
  const node = group(parent)
  const lifted = group(node)
  let isFocused = false
  if (won) {
    rotate(node, (card * 360) / 52)
    translateY(node, -138)
  } else translate(node, home.x, home.y)
  if (isInHand) {
    translate(node, hand!.to.x - hand!.from.x, hand!.to.y - hand!.from.y)
    rotate(lifted, 5)
    scaleUniform(lifted, 1.15)
  } else if (turn > 0 && !won) rotate(node, (card % 7) * 3 - 9)
  if (!won && (isFree(table, place) || canPlay(table, place))) {
    // The keyboard goes to the button, and the pointer to the draggable over it.
    isFocused = button(node, 0, 0, width, height, () => play(place), isUp ? place : 'stock').focused
    takeInHand(node, place, home)
    const isOver = hovered(node, 0, 0, width, height)
    if (isOver) setCursor(isInHand ? 'grabbing' : 'grab')
    if (isOver || isFocused) translateY(lifted, -4)
  }
  const edge = isFocused ? 3 : 1
  translateY(
    rectangle(lifted, width + edge * 2, height + edge * 2, isFocused ? gold : '#15133688', 4 + edge),
    isFocused ? 0 : isInHand ? 4 : 0.7,
  )
  const face = group(lifted)
  if (isUp) drawFace(face, card)
  else {
    sprite(face, art_back_svg)
    scaleX(face, -1)
  }
  if (place <= firstOfStock && !won) dealOut(node, face, place, home)
  transition(node, card, isInHand ? 0 : won ? 700 + card * 25 : 380)
  if (turn < 0 || place === table.waste.at(-1)) {
    // A part with a key of its own would trail behind the hand.
    if (isUp || place === nextOfStock(table)) transition(lifted, `lift${card}`, isInHand ? 0 : 150)
    transition(face, `turn${card}`, isInHand ? 0 : 380)
  }
}

export function drawCards(view: Viewport): void {
  const { table, hand, won, wonAt } = state
  const cards = group(view)
  if (won) {
    timeline(
      wonAt,
      () => {
        linear(cards)
        elapse(60000)
        rotate(cards, 360)
      },
      true,
    )
  }
  // A reload leaves a card in the state's hand, with no finger on it.
  const held = hand && pointers(view).length ? hand.place : -1
  const layer = (place: number): number => {
    if (won) return table.deck[place]
    if (place === held) return 200
    return table.waste.includes(place)
      ? 100 + table.waste.indexOf(place)
      : place < firstOfStock
        ? place
        : -place
  }
  for (const place of [...table.deck.keys()].sort((a, b) => layer(a) - layer(b)))
    drawCard(cards, place, place === held)
}
