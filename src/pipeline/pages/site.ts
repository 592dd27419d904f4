import { indexPath, type SiteFiles } from '../../packer/index.ts'
import { BuildError } from '../../problem.ts'
import type { SourceMap } from '../bundle/source-map.ts'
import { memoise } from '../memoise.ts'
import { bytesOf } from '../project/files.ts'
import { type Content, checkLayout, twinsIn } from '../project/game.ts'
import type { GameBuild } from '../steps/game-build.ts'
import { type Bundling, bundleGlobals, bundleModules, type Entry, type PageBundle } from './bundle.ts'
import { contentFor, withoutTypes } from './classic.ts'
import { needsCompiling } from './loader.ts'
import { type Edit, edited, type Markup, markupOf, type Script } from './markup.ts'
import { fromSite, inSite } from './paths.ts'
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

/** What a page game's code leads to. It is found without reading any content. */
interface Reach {
  markup: Markup
  /** The project paths of its classic scripts. */
  classic: string[]
  /** Its modules, unless a browser can run them as they are. */
  modules?: Entry[]
  /** The project paths of the workers that those start. */
  workers: string[]
  /** The content that its modules may name, and what its classic scripts do name. */
  globals: Content[]
  classicGlobals: Content[]
  /** The project paths of the content that it uses, and of the other files that it reads. */
  content: string[]
  sources: string[]
}

function checkScripts({ files, game }: GameBuild, { scripts }: Markup): void {
  const problems = scripts.flatMap(({ link }) => {
    // A host may serve libraries of its own from its root.
    if (
      !link ||
      files.has(fromSite(game, link.path)) ||
      (link.address[0] === '/' && !link.path.startsWith('src/'))
    )
      return []
    const message = `<script> links to "${link.address}", which is missing.\nAdd the file, or take the link out.`
    return { file: game.page, line: link.line, message }
  })
  if (problems.length) throw new BuildError(...problems)
}

function ownScripts({ files, game }: GameBuild, { scripts }: Markup): Script[] {
  return scripts.filter(({ link }) => !link || files.has(fromSite(game, link.path)))
}

const workerName = (index: number): string => `worker-${index}.js`

export const reachOf = memoise(async (build: GameBuild): Promise<Reach> => {
  const { files, game } = build
  checkLayout(game)
  const markup = markupOf(files.get(game.page!)!)
  checkScripts(build, markup)
  const scripts = ownScripts(build, markup)
  const classic = scripts.flatMap(({ isModule, link }) =>
    link && !isModule ? fromSite(game, link.path) : [],
  )
  const code = [...markup.inlineCode, ...classic.map((path) => `${bytesOf(files.get(path)!)}`)]
  const { free, named } = contentFor(game.content, code, markup.ids)
  const entries = scripts
    .filter(({ isModule }) => isModule)
    .map(({ link, code, line }): Entry => (link ? { path: fromSite(game, link.path) } : { code, line }))

  const workers = new Set<string>()
  const workerAddress = (path: string): string => workers.add(path) && path
  const bundling = { isRelease: false, globals: free, mapped: markup.mapped, workerAddress }
  const bundles = entries.length ? [await bundleModules(build, entries, bundling)] : []
  for (const path of workers) bundles.push(await bundleModules(build, [{ path }], bundling))

  const content = [
    ...new Set([...named.map(({ path }) => path), ...bundles.flatMap(({ reached }) => reached)]),
  ].sort()
  const twins = twinsIn(game.content).filter(({ first }) => content.includes(first.path))
  if (twins.length) throw new BuildError(...twins.map(({ problem }) => problem))
  const isPlain = bundles.every((each) => each.isPlain)
  return {
    markup,
    classic,
    modules: isPlain ? undefined : entries,
    workers: isPlain ? [] : [...workers].sort(),
    globals: free,
    classicGlobals: named,
    content,
    sources: [...new Set([...classic, ...bundles.flatMap(({ inputs }) => inputs)])].sort(),
  }
})

/** The page with its TypeScript compiled, its modules bundled and its content in place, and the files beside it. */
export async function siteOf(build: GameBuild, isRelease: boolean): Promise<Site> {
  const { game } = build
  const { markup, modules, workers, globals, classicGlobals, content, sources } = await reachOf(build)
  const scripts = ownScripts(build, markup)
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

  const files = withFilesBeside(build, new Map([[indexPath, edited(markup, edits)], ...made]), [
    ...sources,
    ...content,
  ])
  const isUsed = (path: string): boolean =>
    content.includes(path) || sources.includes(path) || files.has(inSite(game, path))
  return { files, maps, unused: game.content.filter(({ path }) => !isUsed(path)) }
}
