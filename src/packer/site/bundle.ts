// Follows the imports of a site's modules and styles, among its own files alone.
import { posix } from 'node:path'
import { type BuildFailure, type BuildOptions, build, type Plugin } from 'esbuild'
import { BuildError } from '../../problem.ts'
import type { Origin } from '../types.ts'
import { indexPath, pathOf } from './files.ts'

/** Code or styles, and the file that they are in. */
export interface Source {
  path: string
  text: string
  /** The line of the file that the text starts on, from 1. */
  line: number
}

export interface Bundle {
  text: string
  origins: Origin[]
  /** The files that it took in. */
  paths: string[]
  isDoubtful: boolean
}

/** The text of one of the site's files, if it has that one. */
export type Read = (path: string) => string | undefined

const namespace = 'site'

function sitePlugin(sources: Source[], read: Read, loader: 'js' | 'css'): Plugin {
  // An inline source is its page's path and its own number, so that each is a module of its own.
  const inline = (id: string): Source | undefined => sources[Number(/\?(\d+)$/.exec(id)?.[1])]
  return {
    name: namespace,
    setup(bundler) {
      bundler.onResolve({ filter: /^/ }, ({ path: address, importer, kind, namespace: from }) => {
        if (from !== namespace) return { path: address, namespace }
        const isBare = loader === 'js' && !/^\.{0,2}\//.test(address)
        const path = isBare ? undefined : pathOf(address, importer)
        if (!path || (address[0] === '/' && read(path) === undefined))
          return { path: address, external: true }
        // Styles move to the page, so their addresses must start from there.
        if (kind === 'url-token')
          return { path: posix.join(posix.dirname(importer), address), external: true }
        return read(path) === undefined
          ? { errors: [{ text: `imports ${address}, which is missing` }] }
          : { path, namespace }
      })
      bundler.onLoad({ filter: /^/, namespace }, ({ path }) => {
        const source = inline(path)
        const text = source ? '\n'.repeat(source.line - 1) + source.text : read(path)!
        const address = `new URL(${JSON.stringify(path)},location).href`
        const contents = source || loader === 'css' ? text : text.replaceAll('import.meta.url', address)
        if (path.endsWith('.json')) return { contents, loader: 'json' }
        // With no export, a module that mentions `this` or `exports` would be taken for CommonJS.
        return { contents: loader === 'js' ? `${contents}\nexport {}` : contents, loader }
      })
    },
  }
}

async function bundle(
  sources: Source[],
  read: Read,
  loader: 'js' | 'css',
  options: BuildOptions,
): Promise<Bundle> {
  const fileOf = (id: string): string => id.replace(`${namespace}:`, '').replace(/\?\d+$/, '')
  const ids = sources.map(({ path }, index) => (path === indexPath ? `${path}?${index}` : path))
  const contents = ids.map((id) => `${loader === 'css' ? '@' : ''}import ${JSON.stringify(id)};`).join('')
  const { outputFiles, metafile, warnings } = await build({
    stdin: { contents, loader },
    bundle: true,
    write: false,
    metafile: true,
    logLevel: 'silent',
    legalComments: 'none',
    tsconfigRaw: {},
    plugins: [sitePlugin(sources, read, loader)],
    ...options,
  }).catch(({ errors }: BuildFailure) => {
    throw new BuildError(
      ...errors.map(({ text, location }) => ({
        file: location ? fileOf(location.file) : indexPath,
        line: location?.line,
        column: location ? location.column + 1 : undefined,
        message: `${text}.`,
      })),
    )
  })
  const { text } = outputFiles![0]
  const origins = text
    .split('\n')
    .flatMap((line, index): Origin[] =>
      line.startsWith(`// ${namespace}:`)
        ? [{ line: index + 1, kind: 'code', file: fileOf(line.slice(3)) }]
        : [],
    )
  return {
    text,
    origins,
    paths: Object.keys(metafile!.inputs)
      .filter((id) => id !== '<stdin>')
      .map(fileOf),
    isDoubtful: warnings.length > 0,
  }
}

/** Modules, in order, as one. */
export function bundleModules(sources: Source[], read: Read): Promise<Bundle> {
  // The packer drops what is unused, with more care.
  return bundle(sources, read, 'js', { format: 'esm', charset: 'utf8', treeShaking: false })
}

export function bundleStyles(source: Source, read: Read, minify: boolean): Promise<Bundle> {
  return bundle([source], read, 'css', { minifyWhitespace: true, minifySyntax: minify })
}
