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
  /** The average difference over the ink at 1×, which catches a shift of colour. */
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

/** Alike in every pixel, but for the noise of smoothing. */
export function isIdentical(a: Look, b: Look): boolean {
  return (
    a.pixels.equals(b.pixels) || a.pixels.every((value, index) => Math.abs(value - b.pixels[index]) <= 24)
  )
}

/** Whether a pixel is one that the magnified threshold counts. */
function differsAt(a: Look, b: Look, index: number): boolean {
  for (let at = index * 4; at < index * 4 + 4; at++) {
    if (Math.abs(a.pixels[at] - b.pixels[at]) > threshold.magnified.difference) return true
  }
  return false
}

function matchesMagnified(a: Look, b: Look): boolean {
  const [wordsA, wordsB] = [wordsOf(a), wordsOf(b)]
  let [inked, changed] = [0, 0]
  for (let index = 0; index < wordsA.length; index++) {
    if (wordsA[index] | wordsB[index]) inked++
    if (wordsA[index] === wordsB[index] || !differsAt(a, b, index)) continue
    changed++
    // An edge that has moved a little changes a thin line. A changed square is a detail lost, however small its share.
    if ([1, a.width, a.width + 1].every((step) => differsAt(a, b, index + step))) return false
  }
  return changed <= inked * threshold.magnified.share
}

/** Averages blocks that each stand for a pixel at 1×. */
function matchesAtActualSize(a: Look, b: Look): boolean {
  const [wordsA, wordsB] = [wordsOf(a), wordsOf(b)]
  const sums = new Int32Array(4)
  let [inked, changed, total] = [0, 0, 0]
  for (let top = 0; top < a.height; top += magnification) {
    for (let left = 0; left < a.width; left += magnification) {
      let [ink, differences] = [0, 0]
      for (let y = top; y < top + magnification; y++) {
        for (let index = y * a.width + left, end = index + magnification; index < end; index++) {
          ink |= wordsA[index] | wordsB[index]
          if (wordsA[index] === wordsB[index]) continue
          differences++
          for (let at = index * 4; at < index * 4 + 4; at++) sums[at % 4] += a.pixels[at] - b.pixels[at]
        }
      }
      if (ink) inked++
      if (!differences) continue
      const difference = Math.max(...sums.map(Math.abs)) / magnification ** 2
      sums.fill(0)
      if (difference > threshold.actual.difference) changed++
      total += difference
    }
  }
  return changed <= inked * threshold.actual.share && total <= inked * threshold.mean
}

/** Whether two renders of one size have no visible difference. */
export function looksTheSame(a: Look, b: Look): boolean {
  return a.pixels.equals(b.pixels) || (matchesMagnified(a, b) && matchesAtActualSize(a, b))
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
