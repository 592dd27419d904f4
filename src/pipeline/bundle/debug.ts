import type { BuildOptions } from 'esbuild'
import { allFeatures } from '../../engine/src/facts.ts'
import { textOf } from '../project/text.ts'
import { type Linked, link } from './link.ts'
import type { Sources } from './modules.ts'
import { withOwnNames } from './own-names.ts'

/**
 * The whole engine with its checks, and the game, around an entry of a tool's own. The code is the body of a
 * function that returns the entry's exports; each call makes a new, separate copy of the game.
 */
export async function bundleDebug(
  sources: Sources,
  entry: string,
  options: BuildOptions = {},
): Promise<Linked> {
  const linked = await link(sources, entry, allFeatures, {
    format: 'iife',
    globalName: 'engineExports',
    banner: { js: '"use strict"; let state;' },
    footer: { js: 'return engineExports;' },
    ...options,
  })
  return namedAsReleased(sources, linked)
}

/** A function or a class has the same `name` as it has in a release. */
export function namedAsReleased({ files, game }: Sources, linked: Linked): Linked {
  return {
    ...linked,
    code: withOwnNames(
      linked.code,
      game.code.map((path) => textOf(files.get(path)!)),
    ),
  }
}
