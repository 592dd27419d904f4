import type { SizeRow } from '../../packer/index.ts'
import type { GameBuild } from '../steps/game-build.ts'

/** The value of each file's global, as source text, by path. */
export type Values = Map<string, string>

/** How one kind of file becomes a global. Each function is given the game's files of that kind. */
export interface Reader {
  /** The kind of its rows in `scrimp size`. */
  row: SizeRow['kind']
  /** At once, with no thought for bytes. */
  forDebug(build: GameBuild, paths: string[]): Values | Promise<Values>
  /** Reads every file, so that a broken one is reported whatever the plan was, and gives those that code reaches. */
  forRelease(build: GameBuild, paths: string[], reached: ReadonlySet<string>): Values | Promise<Values>
}
