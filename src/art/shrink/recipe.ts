import { multiply, scaling, translation } from '../geometry/matrix.ts'
import { isValid, type Picture } from '../inline/picture.ts'
import { centring } from '../inline/place.ts'
import { referencesAreSound } from '../inline/references.ts'
import { allTags, copyOf } from '../tree.ts'
import { bake } from './bake.ts'
import { type RiskyPass, rewrite } from './rewrite.ts'
import { hasEffects, mayAbortRender, roundPath, roundPathFinely, witnessedPaths } from './witness.ts'

/** One way to write a picture. */
export interface Recipe {
  decimals: number
  /** Units for each pixel, with the centring taken into the coordinates. Absent, the file's own units stay. */
  grid?: number
  /** Absent, svgo is not run, and only paths are rounded. */
  passes?: readonly RiskyPass[]
}

/** The picture written by a recipe, or undefined if svgo cannot do it. It may look different. */
export function cook(
  original: Picture,
  clipped: boolean,
  { decimals, grid, passes }: Recipe,
): Picture | undefined {
  const picture = { ...original, content: copyOf(original.content) }
  if (!passes) {
    roundPaths(picture, decimals)
    return picture
  }
  if (grid) moveToGrid(picture, grid, clipped)
  try {
    picture.content = rewrite(picture.content, decimals, passes)
  } catch {
    return undefined
  }
  const sound = allTags(picture.content).every(isValid) && referencesAreSound(picture.content)
  return sound && !hasEffects(picture.content) && !mayAbortRender(picture) ? picture : undefined
}

function roundPaths({ content }: Picture, decimals: number): void {
  const tags = allTags(content)
  // A marker turns with the last step of its path, however short.
  if (tags.some(({ name }) => name === 'marker')) return
  const witnessed = new Set(witnessedPaths(content))
  for (const path of tags) {
    if (witnessed.has(path)) roundPath(path, decimals)
    else roundPathFinely(path)
  }
}

function moveToGrid(picture: Picture, grid: number, clipped: boolean): void {
  const { width, height, content } = picture
  // A clip centres what it holds.
  const [left, top] = clipped ? [0, 0] : [-width / 2, -height / 2]
  bake(content, multiply(scaling(grid), translation(left + width / 2, top + height / 2), centring(picture)))
  picture.viewBox = [left, top, width, height].map((length) => length * grid)
  picture.preserveAspectRatio = undefined
}
