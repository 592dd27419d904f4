import { readFileSync } from 'node:fs'
import type { SiteFiles } from '../../packer/index.ts'
import type { Stage } from '../../pipeline/sites/stage.ts'
import { firstLine } from '../../pipeline/sites/tab.ts'
import { count } from '../../pipeline/terminal/count.ts'
import { exportScene } from '../../playtest/export/export.ts'
import type { Program } from '../../playtest/sandbox/program.ts'
import { readColor } from '../../playtest/sight/color.ts'
import { BuildError } from '../../problem.ts'
import { type Check, checkOf } from './check.ts'
import { decodePng, fitPicture, isBlank, type PictureRule, type Pixels } from './fit-picture.ts'
import type { EntryFolder } from './folder.ts'
import { type Moment, photograph } from './photograph.ts'

export const pictureRules = {
  cover: { name: 'cover.png', width: 800, height: 500, mostBytes: 256_000 },
  thumbnail: { name: 'thumbnail.png', width: 320, height: 320, mostBytes: 64_000 },
} satisfies Record<string, PictureRule>

export interface Picture {
  png: Uint8Array
  pixels: Pixels
  /** What it lacks. */
  warning?: string
}

/** Takes a picture for a rule, or says why it cannot. */
export type Camera = (rule: PictureRule) => Promise<Picture | string>

const pictureOf = (file: string, png: Uint8Array): Picture => ({ png, pixels: decodePng(file, png) })

export function readPicture(file: string): Picture {
  try {
    return pictureOf(file, readFileSync(file))
  } catch (error) {
    if (error instanceof BuildError) throw error
    throw new BuildError({ file, message: `cannot be read (${(error as NodeJS.ErrnoException).code}).` })
  }
}

/** The engine's scenes are drawn exactly, with no browser. One is needed for a page, a canvas or a patterned background. */
export function cameraFor(files: SiteFiles, moment: Moment, program?: Program, stage?: Stage): Camera {
  const canDraw = program && readColor(program.background)
  if (canDraw && !(program.skips && stage)) {
    return async ({ name, width, height }) => ({
      ...pictureOf(
        name,
        (await exportScene(program, { format: 'png', size: { width, height }, ...moment })) as Uint8Array,
      ),
      warning: program.skips && 'It lacks what canvas() draws, as that needs a browser.',
    })
  }
  if (!stage) return async () => 'It takes Chrome or Firefox to draw this game.'
  // One picture serves for both, as a page may lay itself out for only one shape of window.
  const { name, width, height } = pictureRules.cover
  let taken: ReturnType<Camera> | undefined
  return () => {
    taken ??= (async () =>
      pictureOf(name, await photograph(stage, files, { width, height }, moment, program)))().catch(
      (error) => `The browser could not take it: ${firstLine(error)}.`,
    )
    return taken
  }
}

function faultsOf({ png, pixels }: Picture, { width, height, mostBytes }: PictureRule): string[] {
  return [
    ...(pixels.width === width && pixels.height === height
      ? []
      : [`It is ${pixels.width}x${pixels.height}, and must be ${width}x${height}.`]),
    ...(png.length > mostBytes
      ? [`It is ${count(png.length)} bytes, and the most is ${count(mostBytes)}.`]
      : []),
  ]
}

const summary = ({ png }: Picture, { width, height, mostBytes }: PictureRule): string =>
  `${width}x${height}, ${count(png.length)} of ${count(mostBytes)} bytes.`

function checkOwn(png: Uint8Array, rule: PictureRule): Check {
  try {
    const own = pictureOf(rule.name, png)
    return checkOf(rule.name, `Yours is kept: ${summary(own, rule)}`, faultsOf(own, rule))
  } catch (error) {
    return checkOf(rule.name, '', [firstLine(error)])
  }
}

/** Writes the picture that was `given`, or keeps the author's, or takes one. */
export async function writePicture(
  folder: EntryFolder,
  rule: PictureRule,
  camera: Camera,
  given?: Picture,
): Promise<Check> {
  const { name } = rule
  const own = !given && (await folder.authors(name))
  if (own) return checkOwn(own, rule)
  let picture = given ?? (await camera(rule))
  if (typeof picture === 'string')
    return { name, result: 'not checked', notes: [`${picture} Give one with --${name.replace('.png', '')}.`] }

  const warnings = picture.warning ? [picture.warning] : []
  if (isBlank(picture.pixels)) warnings.push('It is all one colour. Choose a moment with --inputs and --at.')
  let change = ''
  if (faultsOf(picture, rule).length) {
    const { png, levels } = fitPicture(picture.pixels, rule)
    if (given) change = ` It was made to fit, from ${given.pixels.width}x${given.pixels.height}.`
    if (levels < 256) change += ` Each colour was cut to ${levels} levels.`
    picture = pictureOf(name, png)
  }
  await (given ? folder.write : folder.draft)(name, picture.png)
  return checkOf(name, summary(picture, rule) + change, faultsOf(picture, rule), warnings)
}
