// Most of a debug bundle is the engine, which an edit to a game leaves as it was. So the dev server links the two
// apart, each reaching the other through an object, and an edit links only the game.
import { decode, encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec'
import type { Plugin } from 'esbuild'
import { allFeatures } from '../../engine/src/facts.ts'
import { bundleDebug, namedAsReleased } from '../bundle/debug.ts'
import { type Linked, link } from '../bundle/link.ts'
import type { Sources } from '../bundle/modules.ts'
import type { SourceMap } from '../bundle/source-map.ts'
import { isEnginePath, onDisk } from '../project/paths.ts'
import { engineIndex } from '../project/scope.ts'

/** The engine's files that a map's source calls. They keep no state, so a second copy does no harm. */
const stateless = /\/world\/(unpack|animated-tiles|tile-types)\.ts$/

/** Puts source text in place of imports. A CommonJS one keeps variables such as `beat` live on both sides. */
function standIns(root: string, modules: [imported: RegExp, contents: string][]): Plugin {
  return {
    name: 'stand-ins',
    setup(bundler) {
      modules.forEach(([filter, contents], index) => {
        const namespace = `stand-in-${index}`
        bundler.onResolve({ filter }, () => ({ path: 'module', namespace }))
        bundler.onLoad({ filter: /./, namespace }, () => ({ contents, resolveDir: root }))
      })
    },
  }
}

function linkGame(sources: Sources): Promise<Linked> {
  return link(sources, 'scrimp:parts', allFeatures, {
    format: 'iife',
    globalName: 'engineParts',
    metafile: true,
    banner: { js: 'let state; function engineRunGame(engineNames) { "use strict";' },
    footer: { js: 'return engineParts; }' },
    plugins: [
      standIns(sources.root, [
        [/^scrimp:parts$/, 'export * as game from "scrimp:game"; export * as content from "scrimp:content"'],
        [/engine[\\/]src[\\/]index\.ts$/, 'module.exports = engineNames'],
      ]),
    ],
  })
}

function linkEngine(sources: Sources, entry: string): Promise<Linked> {
  const index = JSON.stringify(onDisk(sources.root, engineIndex))
  return link(sources, entry, allFeatures, {
    format: 'iife',
    globalName: 'engineExports',
    inject: [],
    banner: {},
    footer: { js: 'return engineExports;' },
    plugins: [
      standIns(sources.root, [
        [/^scrimp:parts$/, `module.exports = engineRunGame(require(${index}))`],
        [/^scrimp:game$/, 'module.exports = require("scrimp:parts").game'],
        [/^scrimp:content$/, 'module.exports = require("scrimp:parts").content'],
      ]),
    ],
  })
}

function joinMaps(first: Linked, second: Linked): SourceMap {
  const [before, after] = [first.sourceMap(), second.sourceMap()]
  const lines = decode(before.mappings)
  const lineCount = first.code.split(/[\n\u2028\u2029]/).length - 1
  const moved = decode(after.mappings).map((segments) =>
    segments.map(
      (segment): SourceMapSegment =>
        segment.length === 1
          ? segment
          : [segment[0], segment[1] + before.sources.length, segment[2], segment[3]],
    ),
  )
  return {
    ...before,
    sources: [...before.sources, ...after.sources],
    mappings: encode([...Array.from({ length: lineCount }, (_, line) => lines[line] ?? []), ...moved]),
  }
}

/** Gives a `bundleDebug` for one game and one entry, which keeps the engine from each bundle for the next. */
export function splitBundler(): typeof bundleDebug {
  let kept: { key: string; engine: Linked } | undefined
  return async (sources, entry) => {
    const game = namedAsReleased(sources, await linkGame(sources))
    // It imports one of the engine's own files, of which there must be only one copy.
    if (game.inputs.some((path) => isEnginePath(path) && !stateless.test(path)))
      return bundleDebug(sources, entry)
    const hashes = [...sources.files.values()].flatMap(({ path, hash }) =>
      isEnginePath(path) ? path + hash : [],
    )
    const key = hashes.sort().join()
    if (kept?.key !== key) kept = { key, engine: await linkEngine(sources, entry) }
    const { engine } = kept
    let map: SourceMap | undefined
    return { code: game.code + engine.code, sourceMap: () => (map ??= joinMaps(game, engine)), inputs: [] }
  }
}
