import { setImmediate } from 'node:timers/promises'
import { grown } from '../geometry/box.ts'
import { multiply, scaling, translation } from '../geometry/matrix.ts'
import type { Picture } from '../inline/picture.ts'
import { canvasOf, centring, markupOf, mayOverflow, place } from '../inline/place.ts'
import { rounded } from '../numbers.ts'
import { allTags, copyOf } from '../tree.ts'
import { bake } from './bake.ts'
import { overflows, removeIdleClips } from './clip.ts'
import { costOf } from './cost.ts'
import { type Look, looksTheSame, render, scaleFor } from './look.ts'
import { couldHelp, type RiskyPass, rewrite, riskyPasses } from './rewrite.ts'
import { tidy } from './tidy.ts'
import { hasEffects, roundPath, roundPathFinely, witnessedPaths, witnessOf } from './witness.ts'

/** One way to write a picture. */
interface Recipe {
  decimals: number
  /** Units for each pixel, with the centring taken into the coordinates. Absent, the file's own units stay. */
  grid?: number
  /** Absent, svgo is not run, and only paths are rounded. */
  passes?: readonly RiskyPass[]
}

interface Candidate {
  recipe: Recipe
  picture: Picture
  markup: string
  cost: number
}

/** Whole numbers on a fine grid deflate better than decimals, and offer steps between the powers of ten. */
const grids = [1, 2, 3, 4, 5, 6, 8, 10, 14, 20]
/** Past this much markup a file cannot fit a zip, and each run of svgo takes seconds. */
const mostForSvgo = 200_000

function cook(original: Picture, clipped: boolean, { decimals, grid, passes }: Recipe): Picture {
  const content = copyOf(original.content)
  if (!passes) {
    const witnessed = new Set(witnessedPaths(content))
    const tags = allTags(content)
    // A marker turns with the last step of its path, however short.
    for (const path of tags.some(({ name }) => name === 'marker') ? [] : tags) {
      if (witnessed.has(path)) roundPath(path, decimals)
      else roundPathFinely(path)
    }
    return { ...original, content }
  }
  if (!grid) return { ...original, content: rewrite(content, decimals, passes) }
  const { width, height } = original
  // A clip centres what it holds.
  const [left, top] = clipped ? [0, 0] : [-width / 2, -height / 2]
  bake(content, multiply(scaling(grid), translation(left + width / 2, top + height / 2), centring(original)))
  const viewBox = [left, top, width, height].map((length) => length * grid)
  return { width, height, viewBox, needsViewport: false, content: rewrite(content, decimals, passes) }
}

/** The smallest markup that looks like the picture or, with a `precision`, that has so many decimals. */
export async function shrink(
  picture: Picture,
  precision: number | null,
): Promise<{ markup: string; visiblyChanged: boolean }> {
  tidy(picture)
  const plain = !hasEffects(picture.content) && markupOf(picture, false).length <= mostForSvgo
  if (plain) removeIdleClips(picture)
  const clipped = plain ? overflows(picture) : mayOverflow(picture)

  const scale = scaleFor(canvasOf(picture))
  // The margin shows whatever rounding pushes over the edge.
  const frame = grown(canvasOf(picture), 4 / scale)
  const lookOf = (shown: Picture): Look =>
    render(place(plain ? shown : { ...shown, content: witnessOf(shown.content) }, clipped), frame, scale)
  const candidateFor = async (
    recipe: Recipe,
    cooked = cook(picture, clipped, recipe),
  ): Promise<Candidate> => {
    // resvg frees a render only between turns of the event loop.
    await setImmediate()
    const markup = markupOf(cooked, clipped)
    return { recipe, picture: cooked, markup, cost: await costOf(markup) }
  }

  const original = lookOf(picture)
  let target = original
  let best = await candidateFor({ decimals: 0 }, picture)
  /** Tries ever finer recipes, until one looks right or is no smaller than the best so far. */
  const climb = async (recipes: Recipe[]): Promise<boolean> => {
    for (const recipe of recipes) {
      const candidate = await candidateFor(recipe)
      if (candidate.cost >= best.cost) return false
      if (!looksTheSame(target, lookOf(candidate.picture))) continue
      best = candidate
      return true
    }
    return false
  }

  const passes = plain ? [] : undefined
  const bakes = plain && !picture.needsViewport
  const [unit, , , unitDown, ...offset] = centring(picture)
  if (precision === null) {
    const coarsest = Math.min(Math.max(0, Math.round(Math.log10(unit))), 8)
    const ladder = [0, 1, 2, 3, 4].map((step) => ({ decimals: coarsest + step }))
    if (!(await climb(ladder.map((recipe) => ({ ...recipe, passes })))) && plain) await climb(ladder)
    if (bakes) await climb(grids.map((grid) => ({ decimals: 0, grid, passes })))
  } else {
    best = await candidateFor({ decimals: precision, passes })
    target = lookOf(best.picture)
    if (looksTheSame(original, target)) target = original
    const shifts =
      unit === 1 && unitDown === 1 && offset.every((shift) => shift === rounded(shift, precision))
    if (bakes && shifts) await climb([{ decimals: precision, grid: 1, passes }])
  }
  for (const pass of riskyPasses) {
    const { recipe } = best
    if (recipe.passes && couldHelp(pass, best.picture.content))
      await climb([{ ...recipe, passes: [...recipe.passes, pass] }])
  }
  return { markup: best.markup, visiblyChanged: target !== original }
}
