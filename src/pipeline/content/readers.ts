import type { ContentKind } from '../project/content-kinds.ts'
import type { GameBuild } from '../steps/game-build.ts'
import { artReader } from './art.ts'
import { jsonReader } from './json.ts'
import { mapReader } from './maps.ts'
import type { Reader, Values } from './reader.ts'
import { shaderReader } from './shaders.ts'
import { sheetReader } from './sheets.ts'
import { songReader } from './songs.ts'
import { tableReader, textReader } from './texts.ts'
import { unusedTwins } from './usable.ts'

export const readers: Record<ContentKind, Reader> = {
  json: jsonReader,
  art: artReader,
  song: songReader,
  shader: shaderReader,
  text: textReader,
  table: tableReader,
  sheet: sheetReader,
  map: mapReader,
}

/** The values of all of a game's content for a debug build, or of what its code reaches for a release. */
export async function contentValues(build: GameBuild, reached?: ReadonlySet<string>): Promise<Values> {
  const values: Values = new Map()
  const twins = await unusedTwins(build, reached)
  const content = build.game.content.filter(({ path }) => !twins.includes(path))
  for (const [kind, reader] of Object.entries(readers)) {
    const paths = content.filter((each) => each.kind === kind).map(({ path }) => path)
    const read = await (reached ? reader.forRelease(build, paths, reached) : reader.forDebug(build, paths))
    for (const [path, value] of read) values.set(path, value)
  }
  return values
}
