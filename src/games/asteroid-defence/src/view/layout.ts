import { colors } from '../colors.ts'

/** A square safe area suits a phone held either way. */
export const safeSize = 400
export const maxSize = 2000

/** A viewport that keeps to one side or corner of the window, whatever the window's shape. */
export function layer(alignX: number, alignY: number): Viewport {
  return viewport(safeSize, safeSize, maxSize, maxSize, alignX, alignY)
}

export function groupAt(parent: Parent, x: number, y: number): SceneNode {
  const node = group(parent)
  translate(node, x, y)
  return node
}

export function label(
  parent: Parent,
  words: string | number,
  x: number,
  y: number,
  size: number,
  color = colors.text,
  align: -1 | 0 = 0,
): void {
  translate(text(parent, words, size, color, align, 'system-ui,sans-serif', 600), x, y)
}

/** Gives the button's face, to draw on. */
export function button(
  view: Viewport,
  x: number,
  y: number,
  width: number,
  lit: boolean,
  onPress: () => void,
): SceneNode {
  const face = groupAt(view, x, y)
  rectangle(face, width, 52, lit ? colors.friend : colors.chosen, 10)
  rectangle(face, width - 3, 49, lit ? colors.chosen : colors.panel, 9)
  // A little larger than it looks, so that a tap between two buttons builds nothing behind them.
  hitbox(view, x, y, width + 6, 64, onPress)
  return face
}
