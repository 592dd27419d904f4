import { join } from 'node:path'
import { type Problem, problemsOf } from '../../problem.ts'
import { type Site, siteOf } from '../pages/site.ts'
import { type Files, hashOf } from '../project/files.ts'
import type { Project } from '../project/open.ts'
import { kitRoot } from '../project/paths.ts'
import { type DebugBuild, debugBuild } from '../steps/debug.ts'
import { type GameBuild, gameBuild, readSettings } from '../steps/game-build.ts'
import { splitBundler } from './split-bundle.ts'

/** The engine and the game, opened up to the devtools. */
const entry = join(kitRoot, 'src/hot-reload/src/entry.ts')

/** A page may still be running, and throwing from, a build that is a few edits old. */
const buildsKept = 4

export interface Playable extends DebugBuild {
  /** The same for the same sources, even after a restart. */
  id: string
  source: GameBuild
}

export interface PlayableSite extends Site {
  /** The same for the same files. */
  id: string
  source: GameBuild
}

export interface DebugResult {
  /** The latest build that succeeded: of a game on the engine, or of a page game. */
  playable?: Playable
  site?: PlayableSite
  problems: readonly Problem[]
}

/** One game's debug builds. Each is made when it is first asked for, so a game that is not open costs nothing. */
export interface DebugBuilds {
  change(project: Project): void
  /** Notes files that are known to build, to fall back on if the game is broken when it is first opened. */
  trust(files: Files): void
  /** Of the files as they are when it resolves. */
  latest(): Promise<DebugResult>
  find(id: string): Playable | undefined
}

export function debugBuilds(game: string, first: Project): DebugBuilds {
  const bundle = splitBundler()
  let project = first
  let trusted: Files | undefined
  let kept: Playable[] = []
  let site: PlayableSite | undefined
  let made: { from: Project; result: DebugResult } | undefined
  let making: Promise<void> | undefined

  async function makeSite(source: GameBuild): Promise<void> {
    readSettings(source)
    const built = await siteOf(source, false)
    const sources = [...built.files].map(([path, bytes]) => path + hashOf(bytes))
    site = { ...built, source, id: hashOf(`${sources}`).slice(0, 12) }
    kept = []
  }

  async function makePlayable(source: GameBuild): Promise<void> {
    const build = await debugBuild(source, entry, bundle)
    // A new comment changes no code, but it does move the lines that the source map leads to.
    const hashes = source.game.code.map((path) => source.files.get(path)!.hash)
    const id = hashOf(build.code + hashes).slice(0, 12)
    kept = [{ ...build, id, source }, ...kept.filter((each) => each.id !== id)].slice(0, buildsKept)
    site = undefined
  }

  async function make(from: Project): Promise<void> {
    const source = gameBuild(from, game)
    await (source.game.page ? makeSite : makePlayable)(source)
    if (from === project) trusted = undefined
  }

  async function catchUp(): Promise<void> {
    const from = project
    const problems = await make(from).then(() => [], problemsOf)
    if (problems.length && trusted) {
      const files = trusted
      trusted = undefined
      await make({ ...from, files }).catch(() => {})
    }
    made = { from, result: { playable: kept[0], site, problems } }
    making = undefined
  }

  return {
    change(next) {
      project = next
    },
    trust(files) {
      if (made?.from !== project) trusted = files
    },
    async latest() {
      while (made?.from !== project) {
        making ??= catchUp()
        await making
      }
      return made.result
    },
    find: (id) => kept.find((each) => each.id === id),
  }
}
