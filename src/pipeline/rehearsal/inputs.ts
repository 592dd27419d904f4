import type { WindowSize } from '../stand-in/globals.ts'
import { scatter } from '../stand-in/world.ts'

/** An event for the page, or a number of milliseconds to let pass. */
export type Cue = { type: string; [field: string]: unknown } | number

/** Codes such as `Home` and `Pause` are left out, as they are more often a button's label. */
export const quotedKeyCode =
  /(?<=["'`])(Key[A-Z]|Digit\d|Numpad\w+|Arrow(Up|Down|Left|Right)|Space|Enter|Escape|Tab|Backspace|(Shift|Control|Alt)(Left|Right))(?=["'`])/g
/** A game may work its codes out, so these are pressed whether it names them or not. */
const usualKeys = ['Space', 'Enter', 'ArrowLeft', 'ArrowRight', 'Digit1']

export function keysIn(code: string): string[] {
  return [...new Set([...usualKeys, ...(code.match(quotedKeyCode) ?? [])])]
}

function keyName(code: string): string {
  return code === 'Space'
    ? ' '
    : code.replace(/^(Key|Digit)(.)$/, (_, __, last: string) => last.toLowerCase())
}

/** A tap that hits nothing costs next to nothing, so there are many of them. */
const tapsPerTurn = 6

/** What the player does in one turn. It depends on the turn's number alone. */
export function cuesOf(turn: number, keys: string[], { width, height }: WindowSize): Cue[] {
  let draws = turn * 1000
  const chance = (): number => scatter(draws++)
  const at = (types: string, x: number, y: number, more = {}): Cue[] =>
    types.split(' ').map((type) => ({
      type,
      ...{
        x,
        y,
        clientX: x,
        clientY: y,
        pageX: x,
        pageY: y,
        offsetX: x,
        offsetY: y,
        movementX: 0,
        movementY: 0,
      },
      ...{
        pointerId: 1,
        pointerType: 'mouse',
        isPrimary: true,
        button: 0,
        buttons: +type.endsWith('down'),
        ...more,
      },
    }))
  // Half of the points gather in the middle, where a title's button is.
  const point = (): [x: number, y: number] => {
    const spread = chance() < 0.5 ? 1 : 0.4
    return [width, height].map((side) => Math.round(side * (0.5 + (chance() - 0.5) * spread))) as [
      number,
      number,
    ]
  }
  const tap = ([x, y]: [number, number]): Cue[] =>
    at('pointermove mousemove pointerdown mousedown pointerup mouseup click', x, y)
  const code = keys[Math.floor(chance() * keys.length)]
  const key = (type: string): Cue => ({ type, code, key: keyName(code), repeat: false })
  const [from, to] = [point(), point()]
  return [
    ...Array.from({ length: tapsPerTurn }, point).flatMap(tap),
    key('keydown'),
    ...at('pointerdown mousedown', ...from),
    50,
    ...at('pointermove mousemove', ...to, { buttons: 1 }),
    50,
    ...at('pointerup mouseup', ...to),
    key('keyup'),
    ...(turn % 8 === 7 ? at('wheel', ...to, { deltaX: 0, deltaY: chance() * 200 - 100 }) : []),
    // Long enough for most scenes to end.
    ...(turn % 4 === 3 ? [1000] : []),
  ]
}
