import type { ContentKind } from '../project/content-kinds.ts'

/** The type of each kind of content's global. `engineModule0` is the engine's `index.ts`. */
export const contentTypes: Record<ContentKind, (index: number) => string> = {
  art: () => 'engineModule0.Art',
  song: () => 'engineModule0.Song',
  shader: () => 'string',
  json: (index) => `typeof json${index}`,
}
