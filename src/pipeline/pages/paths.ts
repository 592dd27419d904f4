import { posix } from 'node:path'
import { indexPath } from '../../packer/index.ts'
import type { Game } from '../project/game.ts'

/** The project path of the folder that is the top of the zip. */
export const siteFolder = ({ page }: Game): string => posix.dirname(page!)

/** The project path of one of the site's files. */
export function fromSite(game: Game, path: string): string {
  return path === indexPath ? game.page! : `${siteFolder(game)}/${path}`
}

export function inSite(game: Game, path: string): string {
  return path === game.page ? indexPath : posix.relative(siteFolder(game), path)
}
