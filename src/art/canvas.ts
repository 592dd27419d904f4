import { BuildError } from '../problem.ts'
import { number, numbersIn, pixelsOf, rounded, short } from './numbers.ts'
import type { Tag } from './tree.ts'

/** In CSS pixels. */
export interface Size {
  width: number
  height: number
}

/** What a browser gives a picture that states no size. */
export const defaultSize: Size = { width: 300, height: 150 }
const fourNumbers = new RegExp(String.raw`^\s*${number}(?:(?:\s*,\s*|\s+|(?=-))${number}){3}\s*$`)

/** `[x, y, width, height]`, where the element has a `viewBox` that is valid and not empty. */
export function viewBoxOf({ attributes: { viewBox = '' } }: Tag): number[] | undefined {
  const box = numbersIn(viewBox)
  return fourNumbers.test(viewBox) && box[2] > 0 && box[3] > 0 ? box : undefined
}

/** A side that is missing or in per cent comes from the `viewBox`. */
function sizeOf(file: string, root: Tag): Size {
  const { attributes, line } = root
  const fontSize =
    /(?:^|;)\s*font-size\s*:([^;]*)/.exec(attributes.style ?? '')?.[1] ?? attributes['font-size']
  const em = pixelsOf(fontSize, { em: 16, rem: 16 }) || 16
  const [width, height] = ['width', 'height'].map((side) => {
    const pixels = pixelsOf(attributes[side], { em, rem: 16, ex: em / 2, ch: em / 2 })
    if (Number.isNaN(pixels) || (pixels >= 0.001 && pixels < 1e9)) return pixels
    const message = `Its ${side} is "${attributes[side]}", so nothing can be drawn.\nGive the canvas a real size.`
    throw new BuildError({ file, line, message })
  })
  const [, , across, down] = viewBoxOf(root) ?? []
  return {
    width: rounded(width || (height * across) / down || across || defaultSize.width, 4),
    height: rounded(height || (width * down) / across || down || defaultSize.height, 4),
  }
}

/** Whether its width, and whether its height, is left to `defaultSize`. */
export function sidesUnstated(root: Tag): boolean[] {
  return ['width', 'height'].map(
    (side) =>
      !viewBoxOf(root) && Number.isNaN(pixelsOf(root.attributes[side], { em: 1, rem: 1, ex: 1, ch: 1 })),
  )
}

/** Works out a file's size, and states it on the root in pixels. */
export function fixCanvas(file: string, root: Tag): Size {
  const { attributes } = root
  const { width, height } = sizeOf(file, root)
  const [across, down] = [attributes.width, attributes.height].map((side = '') =>
    side.trim().endsWith('%') && parseFloat(side) > 0 ? parseFloat(side) / 100 : 1,
  )
  // With no viewBox, Chromium stretches that share of the canvas to fill it.
  if (!attributes.viewBox && (across !== 1 || down !== 1)) {
    attributes.viewBox = `0 0 ${short(width * across)} ${short(height * down)}`
    attributes.preserveAspectRatio = 'none'
  }
  attributes.width = short(width)
  attributes.height = short(height)
  return { width, height }
}
