import { Resvg } from '@resvg/resvg-js'
import type { Box } from '../geometry/box.ts'
import { type Tag, tag } from '../tree.ts'
import { writeXml } from '../write.ts'

/** A render, as premultiplied RGBA. */
export interface Look {
  width: number
  height: number
  pixels: Buffer
}

/** What counts as a visible difference. Differences are in any channel, out of 255. docs/content.md states it. */
const threshold = {
  /** At 4×, at most this share of the inked pixels may differ by more than this. */
  magnified: { share: 0.01, difference: 64 },
  /** The same at 1×, where an edge that has moved is a larger part of the ink. */
  actual: { share: 0.005, difference: 28 },
  /** No pixel at 1× may differ by more, so that no small detail is lost. */
  worst: 96,
  /** Nor may the ink on average, so that no colour shifts. */
  mean: 1.2,
}

const magnification = 4
const mostPixels = 4_000_000
/** Tiny art is always drawn enlarged, so it is judged enlarged. */
const leastSide = 128

/** Pixels of render for each CSS pixel. */
export function scaleFor([left, top, right, bottom]: Box): number {
  const [width, height] = [right - left, bottom - top]
  const wanted = magnification * Math.ceil(leastSide / magnification / Math.max(width, height))
  const affordable = Math.min(Math.sqrt(mostPixels / (width * height)), 8192 / Math.max(width, height))
  return Math.min(wanted, affordable >= 1 ? Math.floor(affordable) : affordable)
}

export function render(nodes: Tag[], [left, top, right, bottom]: Box, scale: number): Look {
  const [width, height] = [right - left, bottom - top].map(
    (side) => Math.ceil((side * scale) / magnification) * magnification,
  )
  const viewBox = `${left} ${top} ${width / scale} ${height / scale}`
  const xml = writeXml(tag('svg', { width: `${width}`, height: `${height}`, viewBox }, nodes))
  // Text never gets here, so the result does not depend on a machine's fonts.
  const { pixels } = new Resvg(xml, { font: { loadSystemFonts: false }, logLevel: 'off' }).render()
  return { width, height, pixels }
}

function wordsOf({ pixels }: Look): Uint32Array {
  return new Uint32Array(pixels.buffer, pixels.byteOffset, pixels.length / 4)
}

export function isIdentical(a: Look, b: Look): boolean {
  return (
    a.pixels.equals(b.pixels) || a.pixels.every((value, index) => Math.abs(value - b.pixels[index]) <= 24)
  )
}

/** Compares two renders of one size, in blocks that each stand for a pixel at 1×. */
export function looksTheSame(a: Look, b: Look): boolean {
  if (a.pixels.equals(b.pixels)) return true
  const [wordsA, wordsB] = [wordsOf(a), wordsOf(b)]
  const sums = new Int32Array(4)
  let [inked, changed, inkedBlocks, changedBlocks, total] = [0, 0, 0, 0, 0]
  for (let top = 0; top < a.height; top += magnification) {
    for (let left = 0; left < a.width; left += magnification) {
      const before = inked
      let differs = false
      for (let y = top; y < top + magnification; y++) {
        for (let index = y * a.width + left, end = index + magnification; index < end; index++) {
          if (wordsA[index] | wordsB[index]) inked++
          if (wordsA[index] === wordsB[index]) continue
          differs = true
          let most = 0
          for (let channel = 0; channel < 4; channel++) {
            const difference = a.pixels[index * 4 + channel] - b.pixels[index * 4 + channel]
            sums[channel] += difference
            most = Math.max(most, Math.abs(difference))
          }
          if (most > threshold.magnified.difference) changed++
        }
      }
      if (inked > before) inkedBlocks++
      if (!differs) continue
      const difference = Math.max(...sums.map(Math.abs)) / magnification ** 2
      sums.fill(0)
      if (difference > threshold.worst) return false
      if (difference > threshold.actual.difference) changedBlocks++
      total += difference
    }
  }
  return (
    changed <= inked * threshold.magnified.share &&
    changedBlocks <= inkedBlocks * threshold.actual.share &&
    total <= inkedBlocks * threshold.mean
  )
}

/** Whether there is ink outside a box, given in the render's pixels. The faint rim of an edge does not count. */
export function hasInkOutside({ width, height, pixels }: Look, [left, top, right, bottom]: Box): boolean {
  for (let y = 0; y < height; y++) {
    const beside = y + 1 <= top || y >= bottom
    for (let x = 0; x < width; x++) {
      const alpha = pixels[(y * width + x) * 4 + 3]
      if (!alpha || !(beside || x + 1 <= left || x >= right)) continue
      if (alpha > 64 || x + 2 <= left || x - 1 >= right || y + 2 <= top || y - 1 >= bottom) return true
    }
  }
  return false
}
