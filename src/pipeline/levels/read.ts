import { BuildError } from '../../problem.ts'
import type { Files, SourceFile } from '../project/files.ts'
import type { Game } from '../project/game.ts'
import { readLdtk } from './ldtk/read.ts'
import { linkedReader } from './links.ts'
import type { Level } from './model.ts'
import { readTiled } from './tiled/read.ts'

const read = linkedReader((file, follow) => (/\.ldtk$/i.test(file.path) ? readLdtk : readTiled)(file, follow))

export function levelOf(files: Files, file: SourceFile): Level {
  const { result } = read(files, file)
  if (result instanceof BuildError) throw result
  return result
}

/** Whether a file is one that a map names, or that its editor keeps beside it. */
export function belongsToMap(files: Files, game: Game, path: string): boolean {
  const maps = game.content.filter(({ kind }) => kind === 'map')
  return maps.some(
    (map) => /\.tiled-(project|session)$/.test(path) || read(files, files.get(map.path)!).links.has(path),
  )
}
