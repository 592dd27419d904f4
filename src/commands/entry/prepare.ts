import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { readZip } from '../../packer/index.ts'
import { buildProject, type Outcome } from '../../pipeline/build.ts'
import { chooseGames, type Project } from '../../pipeline/project/open.ts'
import { browserNames, type Stage } from '../../pipeline/sites/stage.ts'
import { type BuildOptions, gameBuild } from '../../pipeline/steps/game-build.ts'
import { givenInputs } from '../../playtest/input-file.ts'
import { loadProgram } from '../../playtest/sandbox/program.ts'
import { reportRejections } from '../../playtest/sandbox/rejections.ts'
import { type Check, checkOf, type EntryReport } from './check.ts'
import { controlsOf, keysOf } from './controls.ts'
import { writeDescription } from './description.ts'
import { dryRun } from './dry-run.ts'
import { openFolder } from './folder.ts'
import { cameraFor, pictureRules, readPicture, writePicture } from './pictures.ts'
import { readGame } from './reading.ts'
import { checkPlay, checkRequests, checkStorage, checkZip, repositoryCheck, sizeFaults } from './rules.ts'
import { type Trial, tryIn, tryStage } from './trials.ts'

export interface EntryOptions extends Pick<BuildOptions, 'effort' | 'report'> {
  /** JSON, or the path of a file of it. */
  inputs?: string
  at: number
  /** The paths of the author's own pictures. */
  cover?: string
  thumbnail?: string
}

/** Builds a game, writes its folder in `dist`, and checks it all. `outcome` is the build's. */
export async function prepareEntry(
  project: Project,
  wanted: string,
  options: EntryOptions,
): Promise<EntryReport & { outcome: Outcome }> {
  const { root } = project
  const { effort, report } = options
  const [game] = chooseGames(project, [wanted])
  // A mistake in these must not wait for the packer.
  const moment = { inputs: givenInputs(options.inputs, { root, name: game }), at: options.at }
  const [cover, thumbnail] = [options.cover, options.thumbnail].map((file) =>
    file === undefined ? undefined : readPicture(file),
  )

  const zipName = `${game}.zip`
  const [outcome] = await buildProject(project, { games: [game], effort, report })
  if (!outcome.ok) {
    const faults = [
      ...sizeFaults(outcome.bytes ?? 0),
      `The build failed, so dist/${game}/ was left as it was.`,
    ]
    return { game, ok: false, folder: null, checks: [checkOf(zipName, '', faults)], outcome }
  }
  const zip = await readFile(join(root, outcome.zip!))
  const files = await readZip(outcome.zip!, zip)
  const folder = await openFolder(root, game)
  await folder.write(zipName, zip)

  const build = gameBuild(project, game, { effort })
  const reading = await readGame(build)
  const program = build.game.page ? undefined : await loadProgram(project, game)
  if (program) reportRejections([program])
  const played = program && dryRun(program)

  const stages: Stage[] = []
  const trials: Trial[] = []
  const pictures: Check[] = []
  try {
    const subject = {
      files,
      keys: keysOf(reading, played),
      usesWebGl: /["'`]webgl2?["'`]/.test(reading.code),
    }
    // In turn, so that neither slows the other's start.
    for (const browser of browserNames) {
      report?.({ type: 'work', game, name: `play in ${browser}` })
      const stage = await tryStage(browser)
      if (typeof stage !== 'string') stages.push(stage)
      trials.push(await tryIn(browser, stage, subject))
    }
    report?.({ type: 'work', game, name: 'take pictures' })
    const camera = cameraFor(files, moment, program, stages[0])
    pictures.push(await writePicture(folder, pictureRules.cover, camera, cover))
    pictures.push(await writePicture(folder, pictureRules.thumbnail, camera, thumbnail))
  } finally {
    await Promise.all(stages.map((stage) => stage.close()))
  }

  const runs = trials.flatMap(({ run }) => run ?? [])
  const checks = [
    checkZip(zipName, zip.length, files, reading.breaches),
    ...pictures,
    await writeDescription(folder, reading.title || game, controlsOf(reading, played)),
    ...(played ? [checkPlay(played)] : []),
    ...trials.map(({ check }) => check),
    checkRequests(reading.breaches, runs),
    checkStorage([game, reading.title], reading.breaches, runs),
    repositoryCheck,
  ]
  return { game, ok: checks.every(({ result }) => result !== 'failed'), folder: folder.path, checks, outcome }
}
