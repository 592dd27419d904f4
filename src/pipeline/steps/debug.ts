import { BuildError } from '../../problem.ts'
import { bundleDebug } from '../bundle/debug.ts'
import type { Linked } from '../bundle/link.ts'
import { type Page, renderPage } from '../bundle/page.ts'
import { contentValues } from '../content/readers.ts'
import { type GameBuild, readScope, readSettings } from './game-build.ts'

export interface DebugBuild extends Linked {
  page: Page
}

/** A game ready to run, without waiting for the type check, the art optimiser or the packer. */
export async function debugBuild(build: GameBuild, entry: string, bundle = bundleDebug): Promise<DebugBuild> {
  const { root, files, game } = build
  if (game.page) {
    throw new BuildError({
      file: game.folder,
      message: `is a page game, so check, export and the test API do not apply.\nThey play a game through the engine. Play this one in a browser, with "npm start".`,
    })
  }
  const scope = readScope(build)
  const page = renderPage(root, files.get(game.template)!, readSettings(build))
  const content = await contentValues(build)
  return { ...(await bundle({ root, files, game, scope, content }, entry)), page }
}
