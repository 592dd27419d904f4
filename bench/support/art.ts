// What the art benchmarks and tests share. It is not a benchmark itself.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Page } from 'puppeteer-core'
import { linksOf } from '../../src/art/prepare.ts'
import type { ArtSource } from '../../src/art/types.ts'
import { pixels } from '../../tests/support/browser.ts'

export const scrimp = fileURLToPath(new URL('../../bin/scrimp.js', import.meta.url))
export const examples = fileURLToPath(new URL('../../src/games', import.meta.url))

/** The files at any depth in a folder whose names match, each with what it links to. */
export function artIn(folder: string, names: RegExp): ArtSource[] {
  const read = (path: string): Buffer => readFileSync(join(folder, path))
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => names.test(path))
    .map((path) => path.replaceAll('\\', '/'))
    .sort()
    .map((path) => {
      const bytes = read(path)
      const links = linksOf(path, bytes).filter((link) => existsSync(join(folder, link)))
      return { path, bytes, linked: Object.fromEntries(links.map((link) => [link, read(link)])) }
    })
}

/** Where a picture goes on a page: its top left corner and its size, in CSS pixels. */
export interface Cell {
  index: number
  x: number
  y: number
  width: number
  height: number
}

/** Neither black nor white, so that both count as ink. */
export const background = [120, 140, 160]
/** Compared too, so that drawing past the canvas shows. */
export const gutter = 8

/** Rows of pictures on square pages. */
export function layOut(sizes: { width: number; height: number }[], side: number): Cell[][] {
  const pages: Cell[][] = [[]]
  let [x, y, rowHeight] = [0, 0, 0]
  sizes.forEach(({ width, height }, index) => {
    const [across, down] = [width, height].map((length) => Math.ceil(length) + 2 * gutter)
    if (x + across > side) [x, y, rowHeight] = [0, y + rowHeight, 0]
    if (y + down > side) {
      pages.push([])
      ;[x, y, rowHeight] = [0, 0, 0]
    }
    pages.at(-1)!.push({ index, x: x + gutter, y: y + gutter, width, height })
    x += across
    rowHeight = Math.max(rowHeight, down)
  })
  return pages
}

/** A page that shows each cell's file in an `<img>`. */
export function referencePage(cells: Cell[], sources: ArtSource[]): string {
  const images = cells.map(({ index, x, y, width, height }) => {
    // An <img> snaps to whole pixels and a sprite does not, so one of a fractional size is laid out larger.
    const zoom = width % 1 || height % 1 ? 16 : 1
    const size = `width:${width * zoom}px;height:${height * zoom}px;transform-origin:0 0;scale:${1 / zoom}`
    return `<img style="position:absolute;left:${x}px;top:${y}px;${size}" src="${dataUriOf(sources[index])}">`
  })
  return `<!doctype html><body style="overflow:hidden;background:rgb(${background})">${images.join('')}`
}

/** An `<img>` loads no links, so the names of linked pictures are swapped for their contents. */
function dataUriOf({ path, bytes, linked }: ArtSource): string {
  const uriOf = (name: string, data: Uint8Array): string =>
    `data:image/${/\.svg$/i.test(name) ? 'svg+xml' : 'png'};base64,${Buffer.from(data).toString('base64')}`
  const text = Buffer.from(bytes)
    .toString('latin1')
    .replace(/(?<=href=["'])(?!#|data:)[^"']+/g, (link) => {
      const name = join(path, '..', link.replaceAll('%20', ' ')).replaceAll('\\', '/')
      return linked[name] ? uriOf(name, linked[name]) : link
    })
  return uriOf(path, Buffer.from(text, 'latin1'))
}

export interface Screenshot {
  width: number
  data: Uint8Array
}

/** A screenshot once the page's pictures have loaded and two in a row agree. Animated art never settles. */
export async function settledPixels(page: Page): Promise<Screenshot> {
  await page.evaluate(
    'Promise.allSettled([...document.querySelectorAll("img,image")].map((each) => each.decode()))',
  )
  let last = await pixels(page)
  for (let tries = 0; tries < 3; tries++) {
    const next = await pixels(page)
    if (next.data.equals(last.data)) break
    last = next
  }
  return last
}

/** The share of a cell's inked pixels that clearly differ: by more than 40 of 255 in any channel. */
export function shareChanged(a: Screenshot, b: Screenshot, cell: Cell, zoom = 1): number {
  let [inked, changed] = [0, 0]
  for (let y = (cell.y - gutter) * zoom; y < (cell.y + cell.height + gutter) * zoom; y++) {
    for (let x = (cell.x - gutter) * zoom; x < (cell.x + cell.width + gutter) * zoom; x++) {
      const at = (y * a.width + x) * 4
      if (background.some((value, i) => a.data[at + i] !== value || b.data[at + i] !== value)) inked++
      if (background.some((_, i) => Math.abs(a.data[at + i] - b.data[at + i]) > 40)) changed++
    }
  }
  return changed / (inked || 1)
}
