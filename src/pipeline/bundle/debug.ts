import type { BuildOptions } from 'esbuild'
import { allFeatures } from '../../engine/src/facts.ts'
import { type Linked, link } from './link.ts'
import type { Sources } from './modules.ts'

/**
 * The whole engine with its checks, and the game, around an entry of a tool's own. The code is the body of a
 * function that returns the entry's exports; each call makes a new, separate copy of the game.
 */
export function bundleDebug(sources: Sources, entry: string, options: BuildOptions = {}): Promise<Linked> {
  return link(sources, entry, allFeatures, {
    format: 'iife',
    globalName: 'engineExports',
    banner: { js: '"use strict"; let state;' },
    footer: { js: 'return engineExports;' },
    ...options,
  })
}
