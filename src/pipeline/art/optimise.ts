import { prepareArt } from './prepare.ts'
import type { ArtSource, OptimisedDrawing } from './types.ts'

export async function optimiseArt(source: ArtSource, _precision: number | null): Promise<OptimisedDrawing> {
  return { ...prepareArt(source), visiblyChanged: false }
}
