import { levelType } from '../levels/declaration.ts'
import { levelOf } from '../levels/read.ts'
import type { ContentKind } from '../project/content-kinds.ts'
import type { Files } from '../project/files.ts'

/** The type of each kind of content's global. `engineModule0` is the engine's `index.ts`. */
export const contentTypes: Record<ContentKind, (index: number, path: string, files: Files) => string> = {
  art: () => 'engineModule0.Art',
  song: () => 'engineModule0.Song',
  shader: () => 'string',
  text: () => 'string',
  table: () => 'string[][]',
  sheet: () => 'engineModule0.SpriteSheet',
  map(_, path, files) {
    try {
      return levelType(levelOf(files, files.get(path)!).value)
    } catch {
      // The build reports it. The editor should still know the name.
      return 'any'
    }
  },
  json: (index) => `typeof json${index}`,
}
