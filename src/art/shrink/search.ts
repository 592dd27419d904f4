import { setImmediate } from 'node:timers/promises'
import { grown } from '../geometry/box.ts'
import type { Picture } from '../inline/picture.ts'
import { canvasOf, centring, markupOf, mayOverflow, place } from '../inline/place.ts'
import { rounded } from '../numbers.ts'
import { allTags } from '../tree.ts'
import { overflows, removeIdleClips } from './clip.ts'
import { costOf } from './cost.ts'
import { isIdentical, type Look, looksTheSame, render, scaleFor } from './look.ts'
import { cook, type Recipe } from './recipe.ts'
import { couldHelp, riskyPasses } from './rewrite.ts'
import { tidy } from './tidy.ts'
import { hasEffects, mayAbortRender, witnessOf } from './witness.ts'

interface Candidate {
  recipe?: Recipe
  picture: Picture
  markup: string
  cost: number
}

/**
 * Whole numbers on a fine grid deflate better than decimals, and offer steps between the powers of ten. Chromium
 * snaps corners to a quarter of a pixel, and an odd multiple of 4 never moves one across to another quarter.
 */
const grids = [1, 2, 4, 12, 20, 60, 100]
/** Past this much markup a file can hardly fit a zip, and a full search takes minutes, so it gets one try. */
const mostForSearch = 120_000
/** Past this much, even one try is slow. */
const mostForTry = 1_000_000
/** resvg gives each translucent or clipped element a picture of its own. This many pixels take about a second. */
const mostLayerPixels = 300_000_000

function layerPixels(picture: Picture): number {
  const layers = allTags(picture.content).filter(
    ({ attributes }) => attributes.opacity || attributes['clip-path'],
  )
  return layers.length * picture.width * picture.height * scaleFor(canvasOf(picture)) ** 2
}

/** The smallest markup that looks like the picture or, with a `precision`, that has so many decimals. */
export async function shrink(
  picture: Picture,
  precision: number | null,
): Promise<{ markup: string; visiblyChanged: boolean }> {
  tidy(picture)
  const { length } = markupOf(picture, false)
  if (length > mostForTry) return { markup: markupOf(picture, mayOverflow(picture)), visiblyChanged: false }
  const heavy = length > mostForSearch || layerPixels(picture) > mostLayerPixels
  const plain = !heavy && !hasEffects(picture.content) && !mayAbortRender(picture)
  if (plain) removeIdleClips(picture)
  const clipped = plain ? overflows(picture) : mayOverflow(picture)

  const scale = scaleFor(canvasOf(picture))
  // The margin shows whatever rounding pushes over the edge.
  const frame = grown(canvasOf(picture), 4 / scale)
  const lookOf = (shown: Picture): Look =>
    render(place(plain ? shown : { ...shown, content: witnessOf(shown.content) }, clipped), frame, scale)
  const candidateFor = async (recipe?: Recipe): Promise<Candidate | undefined> => {
    // resvg frees a render only between turns of the event loop.
    await setImmediate()
    const cooked = recipe ? cook(picture, clipped, recipe) : picture
    if (!cooked) return undefined
    const markup = markupOf(cooked, clipped)
    return { recipe, picture: cooked, markup, cost: await costOf(markup) }
  }

  // Without smoothing, the least move of an edge can flip a whole pixel.
  const crisp = allTags(picture.content).some(({ attributes }) =>
    /crisp|Speed/.test(attributes['shape-rendering'] ?? ''),
  )
  const matches = crisp ? isIdentical : looksTheSame

  const original = lookOf(picture)
  let target = original
  let best = (await candidateFor())!
  /** Tries ever finer recipes until one looks right or is too large to win. */
  const climb = async (recipes: Recipe[]): Promise<void> => {
    for (const recipe of recipes) {
      const candidate = await candidateFor(recipe)
      if (!candidate) continue
      if (candidate.cost >= best.cost) return
      if (!matches(target, lookOf(candidate.picture))) continue
      best = candidate
      return
    }
  }

  const passes = plain ? [] : undefined
  const bakes = plain && !picture.needsViewport
  const [unit, , , unitDown, ...offset] = centring(picture)
  if (precision === null) {
    if (bakes) await climb(grids.map((grid) => ({ decimals: 0, grid, passes })))
    const coarsest = Math.min(Math.max(0, Math.round(Math.log10(unit))), 8)
    const ladder = (heavy ? [2] : [0, 1, 2, 3, 4]).map((step) => ({ decimals: coarsest + step }))
    await climb(ladder.map((recipe) => ({ ...recipe, passes })))
    if (plain && !best.recipe) await climb(ladder)
  } else {
    best =
      (await candidateFor({ decimals: precision, passes })) ?? (await candidateFor({ decimals: precision }))!
    const forced = lookOf(best.picture)
    if (!matches(original, forced)) target = forced
    const shifts =
      unit === 1 && unitDown === 1 && offset.every((shift) => shift === rounded(shift, precision))
    if (bakes && shifts) await climb([{ decimals: precision, grid: 1, passes }])
  }
  for (const pass of riskyPasses) {
    const { recipe } = best
    if (recipe?.passes && couldHelp(pass, best.picture.content)) {
      await climb([{ ...recipe, passes: [...recipe.passes, pass] }])
    }
  }
  return { markup: best.markup, visiblyChanged: target !== original }
}
