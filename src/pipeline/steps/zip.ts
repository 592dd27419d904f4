import { rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { BuildError } from '../../problem.ts'
import { gameWorkFolder, zipPath } from '../project/paths.ts'
import { writeIfChanged } from '../stores/atomic.ts'
import { recordBuild } from '../stores/records.ts'
import { formOf } from './forms.ts'
import { type GameBuild, readSettings } from './game-build.ts'

const itemsNamed = 5

export async function writeZip(build: GameBuild): Promise<void> {
  const { root, files, game } = build
  const zip = await formOf(build).zip(build)
  const { budget } = readSettings(build)
  const path = zipPath(game.name)
  build.signal?.throwIfAborted()
  build.report({ type: 'size', game: game.name, bytes: zip.length, budget })
  if (zip.length <= budget) {
    await writeIfChanged(root, path, zip)
    return recordBuild(root, game.name, files, zip)
  }
  // A zip that is over budget is there to be tried, but never in place of one that fits.
  const old = await stat(join(root, path)).catch(() => undefined)
  if (!old || old.size > budget) await writeIfChanged(root, path, zip)
  const largest = (await formOf(build).rows(build)).filter(({ kind }) => kind !== 'page').slice(0, itemsNamed)
  throw new BuildError({
    file: game.folder,
    message: [
      `The zip is ${zip.length} bytes, which is ${zip.length - budget} over the budget of ${budget}. The largest items are:`,
      ...largest.map(
        ({ bytes, name, file }) =>
          `${`${bytes}`.padStart(7)}  ${name}${file && file !== name ? ` (${file})` : ''}`,
      ),
      `See them all with "scrimp size ${game.name}"${build.effort === 'max' ? '' : ', or try "--effort max"'}.`,
    ].join('\n'),
  })
}

/** Clears up after a game that has gone. */
export async function removeGame({ root, game }: GameBuild): Promise<void> {
  await rm(join(root, zipPath(game.name)), { force: true })
  await rm(join(root, gameWorkFolder(game.name)), { force: true, recursive: true })
}
