import { BuildError } from '../../problem.ts'
import { memoise } from '../memoise.ts'
import { bytesOf } from '../project/files.ts'
import { type Content, checkLayout, twinsIn } from '../project/game.ts'
import type { GameBuild } from '../steps/game-build.ts'
import { bundleModules, type Entry } from './bundle.ts'
import { contentFor } from './classic.ts'
import { type Markup, markupOf, type Script } from './markup.ts'
import { fromSite } from './paths.ts'

/** What a page game's code leads to. It is found without reading any content. */
interface Reach {
  markup: Markup
  /** Those of the page's scripts that are the game's own. */
  scripts: Script[]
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

export const reachOf = memoise(async (build: GameBuild): Promise<Reach> => {
  const { files, game } = build
  checkLayout(game)
  const markup = markupOf(files.get(game.page!)!)
  checkScripts(build, markup)
  const scripts = markup.scripts.filter(({ link }) => !link || files.has(fromSite(game, link.path)))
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
    scripts,
    modules: isPlain ? undefined : entries,
    workers: isPlain ? [] : [...workers].sort(),
    globals: free,
    classicGlobals: named,
    content,
    sources: [...new Set([...classic, ...bundles.flatMap(({ inputs }) => inputs)])].sort(),
  }
})
