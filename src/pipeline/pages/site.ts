import { transform } from 'esbuild'
import { indexPath, type SiteFiles } from '../../packer/index.ts'
import type { SourceMap } from '../bundle/source-map.ts'
import type { Content } from '../project/game.ts'
import type { GameBuild } from '../steps/game-build.ts'
import { type Bundling, bundleGlobals, bundleModules, type PageBundle } from './bundle.ts'
import { withoutTypes } from './classic.ts'
import { needsCompiling } from './loader.ts'
import { type Edit, edited } from './markup.ts'
import { fromSite, inSite } from './paths.ts'
import { reachOf } from './reach.ts'
import { withFilesBeside } from './shipped.ts'
import { pageValues, withPicturesApart } from './values.ts'

/** A page game as a browser can run it. */
export interface Site {
  files: SiteFiles
  /** For each script that was compiled, by its path in the site. */
  maps: Map<string, () => SourceMap>
  /** The content that costs nothing. */
  unused: Content[]
}

const workerName = (index: number): string => `worker-${index}.js`

/** Code that is only for the dev server may have had a picture or a worker of its own. */
async function dropUnnamed(made: SiteFiles): Promise<void> {
  const apart = [...made.keys()].filter((name) => /^_*(\d|worker)/.test(name))
  const scripts = apart.length ? [...made].filter(([name]) => name.endsWith('.js')) : []
  const live = await Promise.all(scripts.map(([, bytes]) => transform(bytes, { minifySyntax: true })))
  for (const name of apart) if (!live.some(({ code }) => code.includes(name))) made.delete(name)
}

/** The page with its TypeScript compiled, its modules bundled and its content in place, and the files beside it. */
export async function siteOf(build: GameBuild, isRelease: boolean): Promise<Site> {
  const { game } = build
  const { markup, scripts, modules, workers, globals, classicGlobals, content, sources } =
    await reachOf(build)
  const made: SiteFiles = new Map()
  const maps: Site['maps'] = new Map()
  const edits: Edit[] = []
  const freeName = (name: string): string =>
    build.files.has(fromSite(game, name)) ? freeName(`_${name}`) : name
  const add = (name: string, { code, sourceMap }: Pick<PageBundle, 'code' | 'sourceMap'>): string => {
    made.set(freeName(name), Buffer.from(code))
    maps.set(freeName(name), sourceMap)
    return freeName(name)
  }
  const addPicture = (extension: string, bytes: Buffer): string => {
    const name = freeName(`${made.size}.${extension}`)
    made.set(name, bytes)
    return name
  }
  const bundling: Bundling = {
    isRelease,
    globals,
    mapped: markup.mapped,
    values: withPicturesApart(await pageValues(build, content, isRelease), addPicture),
    workerAddress: (path) => freeName(workerName(workers.indexOf(path))),
  }

  if (classicGlobals.length) {
    const name = add('page-content.js', await bundleGlobals(build, classicGlobals, bundling))
    const at = scripts[0]?.start ?? markup.html.length
    edits.push({ start: at, end: at, text: `<script src="${name}"></script>` })
  }
  for (const [index, { isModule, link }] of scripts.entries()) {
    if (isModule || !link || !needsCompiling(link.path)) continue
    const name = add(`page-script-${index}.js`, await withoutTypes(build, fromSite(game, link.path)))
    edits.push({ ...link, text: `src="${name}"` })
  }
  if (modules) {
    // Content that is a true global is not bundled twice.
    const lent = globals.filter((each) => !classicGlobals.includes(each))
    const bundle = await bundleModules(build, modules, { ...bundling, globals: lent })
    const styles = freeName('page-styles.css')
    if (bundle.styles) made.set(styles, Buffer.from(bundle.styles))
    const text = `${bundle.styles ? `<link rel="stylesheet" href="${styles}">` : ''}<script type="module" src="${add('page-modules.js', bundle)}"></script>`
    edits.push(
      ...scripts
        .filter(({ isModule }) => isModule)
        .map((script, index) => ({ ...script, text: index ? '' : text })),
    )
  }
  // The packer leaves a worker's file as it finds it.
  for (const [index, path] of workers.entries())
    add(workerName(index), await bundleModules(build, [{ path }], bundling, { minify: isRelease }))
  // An entry is not served from its host's root.
  for (const link of markup.links.filter(
    ({ address, path }) => address[0] === '/' && build.files.has(fromSite(game, path)),
  ))
    edits.push({ ...link, text: `${link.name}="${link.address.slice(1)}"` })

  made.set(indexPath, edited(markup, edits))
  if (isRelease) await dropUnnamed(made)

  const files = withFilesBeside(build, made, [...sources, ...content])
  const isUsed = (path: string): boolean =>
    content.includes(path) || sources.includes(path) || files.has(inSite(game, path))
  return { files, maps, unused: game.content.filter(({ path }) => !isUsed(path)) }
}
