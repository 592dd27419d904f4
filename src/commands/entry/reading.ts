// What can be learnt of a game from its code, with nothing run.

import { parse } from 'parse5'
import type { SiteFiles } from '../../packer/index.ts'
import { elementsIn, textIn } from '../../packer/index.ts'
import { inSource } from '../../pipeline/pages/places.ts'
import { bundlePage } from '../../pipeline/pages/release.ts'
import { type Breach, breachesIn } from '../../pipeline/sites/rules.ts'
import { type GameBuild, readSettings } from '../../pipeline/steps/game-build.ts'
import { bundleGame } from '../../pipeline/steps/release.ts'

export interface Reading {
  title: string
  /** The game's own code that ships, without the engine's. */
  code: string
  /** The files of the engine that it uses, such as `input/hitbox.ts`. */
  engineFiles: string[]
  breaches: Breach[]
}

const textsOf = (files: SiteFiles): Map<string, string> =>
  new Map([...files].map(([path, bytes]) => [path, `${Buffer.from(bytes)}`]))

function titleOf(html: string): string {
  const title = elementsIn(parse(html)).find(({ tagName }) => tagName === 'title')
  return title ? textIn(title).trim() : ''
}

async function readPage(build: GameBuild): Promise<Reading> {
  const site = await bundlePage(build)
  const texts = textsOf(site.files)
  return {
    title: titleOf(texts.get('index.html')!),
    code: [...texts].flatMap(([path, text]) => (/\.(html?|[cm]?js)$/i.test(path) ? text : [])).join('\n'),
    engineFiles: [],
    breaches: breachesIn(texts, site.files).map((breach) => ({
      ...breach,
      problem: inSource(build.game, site, breach.problem),
    })),
  }
}

/** Its build has already refused a page or art that loads from outside, which leaves the code. */
async function readOnEngine(build: GameBuild): Promise<Reading> {
  const { code, origins = [] } = (await bundleGame(build)).input
  const lines = code.split('\n')
  const own = origins.flatMap(({ kind, file, line }, index) =>
    kind === 'code' || kind === 'package'
      ? { file, text: lines.slice(line - 1, (origins[index + 1]?.line ?? Infinity) - 1).join('\n') }
      : [],
  )
  return {
    title: readSettings(build).title ?? '',
    code: own.map(({ text }) => text).join('\n'),
    engineFiles: origins.flatMap(({ kind, file }) => (kind === 'engine' ? file : [])),
    breaches: own.flatMap(({ file, text }) =>
      breachesIn(new Map([[file, text]]), new Map()).map((breach) => ({
        ...breach,
        problem: { ...breach.problem, file },
      })),
    ),
  }
}

export function readGame(build: GameBuild): Promise<Reading> {
  return build.game.page ? readPage(build) : readOnEngine(build)
}
