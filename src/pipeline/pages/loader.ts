// How a page game's imports are found and read, which is as in Vite.
import { existsSync } from 'node:fs'
import { extname, join, posix } from 'node:path'
import type { Loader, OnLoadResult, Plugin } from 'esbuild'
import { generatedNamespace } from '../bundle/source-map.ts'
import type { Stitched } from '../bundle/stitch.ts'
import { contentKindOf } from '../project/content-kinds.ts'
import { isPageKind } from '../project/page-game.ts'
import { inProject } from '../project/paths.ts'
import { textOf } from '../project/text.ts'
import type { GameBuild } from '../steps/game-build.ts'
import { inSite, siteFolder } from './paths.ts'

export const isCode = (path: string): boolean => /\.[cm]?[jt]sx?$/.test(path)
export const needsCompiling = (path: string): boolean => /\.([cm]?tsx?|jsx)$/.test(path)

export interface Loading {
  /** The modules that no file holds, by name. */
  generated: Record<string, Stitched>
  /** The names that the page's import map gives, which are left to the browser. */
  mapped: readonly string[]
  /** The name of the module that has the value of a content file which is imported. */
  moduleOf(path: string): string
  /** The address of the bundle that a worker's file will be in. */
  workerAddress(path: string): string
}

const besideModule =
  /((?:Worker|addModule)\(\s*)?new URL\(\s*(["'`])([^"'`$\n]+)\2\s*,\s*import\.meta\.url\s*\)/g
const besidePage = /(?<=(?:Worker|addModule)\(\s*)(["'`])([^"'`$\n]+\.ts)\1/g

export function pageLoader({ root, files, game }: GameBuild, loading: Loading): Plugin {
  const { generated, mapped, moduleOf, workerAddress } = loading
  const addressOf = (path: string): string => inSite(game, path)
  const isOwn = (path: string): boolean => path.startsWith(`${siteFolder(game)}/`)

  /** A bundle is beside the page, so an address that was from its module must now be from there. */
  const withAddresses = (text: string, file: string): string =>
    text
      .replace(besideModule, (whole, starter = '', _, address: string) => {
        const path = posix.join(address.startsWith('/') ? siteFolder(game) : posix.dirname(file), address)
        const isBundled = files.has(path) && isCode(path) && (starter || needsCompiling(path))
        const url = `new URL(${JSON.stringify(isBundled ? workerAddress(path) : addressOf(path))}, location)`
        return /^\w+:/.test(address) ? whole : starter + url + whole.replace(/[^\n]/g, '')
      })
      .replace(besidePage, (whole, _, address: string) => {
        const path = posix.join(siteFolder(game), address)
        return files.has(path) ? JSON.stringify(workerAddress(path)) : whole
      })
      .replaceAll('import.meta.url', `new URL("./${addressOf(posix.dirname(file))}/", location).href`)

  function load(path: string, suffix: string): OnLoadResult | undefined {
    const file = files.get(path)
    const kind = contentKindOf(path)
    const exporting = (value: string): OnLoadResult => ({ contents: `export default ${value}`, loader: 'js' })
    if (!file) return
    if (suffix === '?raw' && kind !== 'shader') return exporting(JSON.stringify(textOf(file)))
    if (suffix !== '?url' && kind !== 'json' && isPageKind(kind))
      return { contents: `export { default } from ${JSON.stringify(moduleOf(path))}`, loader: 'js' }
    if (suffix !== '?url' && (isCode(path) || /\.(css|json)$/.test(path))) {
      const contents = isCode(path) ? withAddresses(textOf(file), path) : textOf(file)
      return { contents, loader: extname(path).replace(/^\.([cm](?=[jt]s))?/, '') as Loader }
    }
    return isOwn(path) ? exporting(JSON.stringify(addressOf(path))) : undefined
  }

  return {
    name: 'scrimp',
    setup(bundler) {
      bundler.onResolve({ filter: /^scrimp:/ }, ({ path }) => ({ path, namespace: generatedNamespace }))
      bundler.onLoad({ filter: /./, namespace: generatedNamespace }, ({ path }) => ({
        contents: path.startsWith('scrimp:inline')
          ? withAddresses(generated[path].text, game.page!)
          : generated[path].text,
        loader: path === 'scrimp:songs' ? 'ts' : 'js',
        resolveDir: join(root, siteFolder(game)),
      }))
      bundler.onResolve({ filter: /./ }, ({ path, kind, resolveDir, importer }) => {
        if (mapped.some((name) => (name.endsWith('/') ? path.startsWith(name) : path === name)))
          return { external: true }
        if (kind === 'url-token') {
          const from = path.startsWith('/') ? siteFolder(game) : inProject(root, resolveDir)
          return {
            path: /^(\w+:|#|\/\/)/.test(path) ? path : addressOf(posix.join(from, path)),
            external: true,
          }
        }
        // What Scrimp writes names files as the disk does, and the game names them from its folder.
        if (
          !/^\/(?!\/)/.test(path) ||
          (importer.startsWith('scrimp:') && !importer.startsWith('scrimp:inline'))
        )
          return
        const [, address, suffix] = /^([^?]*)(.*)/.exec(path)!
        const file = ['', '.ts', '.js']
          .map((end) => join(root, siteFolder(game), address + end))
          .find(existsSync)
        // A host may serve libraries of its own from its root.
        return file ? { path: file, suffix } : { external: true }
      })
      // From the listing and not the disk, so that a bundle is of one moment and of decoded text.
      bundler.onLoad({ filter: /./, namespace: 'file' }, ({ path, suffix }) =>
        load(inProject(root, path), suffix),
      )
    },
  }
}
