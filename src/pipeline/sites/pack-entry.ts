import { existsSync, mkdirSync, realpathSync, renameSync, statSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Effort, SizeRow } from '../../packer/index.ts'
import { BuildError, type Problem } from '../../problem.ts'
import { defaultSettings } from '../project/settings.ts'
import { count } from '../terminal/count.ts'
import { readSite } from './input.ts'
import { type ReleaseOptions, releaseSite } from './release.ts'

/** `pack --json` prints this. */
export interface PackReport {
  input: string
  zip: string
  /** The size of the zip that was given, or else of the files. */
  before: number
  bytes: number
  budget: number
  left: number
  /** Milliseconds until the game starts, and the same before it was packed where that is known. */
  delay: number
  delayBefore: number | null
  rehearsed: boolean
  rows: SizeRow[]
  warnings: Problem[]
}

function checkOutput(input: string, output: string): void {
  if (!existsSync(output)) return
  if (statSync(output).isDirectory())
    throw new BuildError({ file: output, message: 'is a folder.\nName the zip to write.' })
  if (!/\.zip$/i.test(output))
    throw new BuildError({ file: output, message: 'exists, and is not a zip.\nName the zip to write.' })
  if (existsSync(input) && realpathSync(input) === realpathSync(output))
    throw new BuildError({
      file: output,
      message: 'is the input, which is never changed.\nName another zip to write.',
    })
}

/** Packs any game, given as an HTML file, a folder or a zip. Nothing is written unless all goes well. */
export async function packEntry(
  input: string,
  output: string,
  effort: Effort,
  options?: ReleaseOptions,
): Promise<PackReport> {
  checkOutput(input, output)
  const given = await readSite(input, output)
  const placed = (problem: Problem): Problem => ({
    ...problem,
    file: problem.file ? given.nameOf(problem.file) : input,
  })
  // A zip has been played as it is, so what it lacks is only warned of.
  const released = await releaseSite(
    { files: given.files, effort, allowsMissing: given.isZip },
    options,
  ).catch((error) => {
    throw error instanceof BuildError ? new BuildError(...error.problems.map(placed)) : error
  })
  const isKept = !!given.zip && given.zip.length <= released.zip.length
  const zip = isKept ? given.zip! : released.zip
  const { budget } = defaultSettings
  const left = budget - zip.length
  const over = {
    message: `is ${-left} bytes over the limit of ${budget}.${effort === 'max' ? '' : '\nTry "--effort max".'}`,
    file: output,
  }
  const rows: SizeRow[] = isKept
    ? [{ name: 'the zip as it was given', kind: 'page', bytes: zip.length }]
    : await released.rows()

  mkdirSync(dirname(output), { recursive: true })
  const draft = `${output}.${process.pid}.tmp`
  writeFileSync(draft, zip)
  renameSync(draft, output)
  return {
    input,
    zip: output,
    before: given.bytes,
    bytes: zip.length,
    budget,
    left,
    delay: (isKept && released.delayBefore) || released.delay,
    delayBefore: released.delayBefore ?? null,
    rehearsed: released.rehearsed,
    rows,
    warnings: [...released.warnings.map(placed), ...(left < 0 ? [over] : [])],
  }
}

export function describePack({
  zip,
  before,
  bytes,
  budget,
  left,
  delay,
  delayBefore,
  rehearsed,
}: PackReport): string {
  const saving = bytes < before ? `${(100 * (1 - bytes / before)).toFixed(1)}% smaller` : 'no smaller'
  return [
    `${zip}: ${count(before)} bytes before and ${count(bytes)} after, ${saving}.`,
    `${count(left)} bytes ${left < 0 ? 'over the limit' : 'left'} of ${count(budget)}.`,
    `It starts after ${count(delay)} ms here${delayBefore === null ? '' : `, and did after ${count(delayBefore)}`}.`,
    ...(rehearsed ? ['In a browser, it gave the same console and picture as before.'] : []),
  ].join('\n')
}
