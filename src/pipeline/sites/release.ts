import { smallerPng } from '../../art/index.ts'
import { type PackedSite, packSite, type SiteInput } from '../../packer/index.ts'
import type { Problem } from '../../problem.ts'
import { rehearsalWarnings } from '../rehearsal/warnings.ts'
import { packerWorkers } from '../workers/packer.ts'
import { siteRehearsal } from './rehearse.ts'
import { ruleWarnings } from './rules.ts'

export interface ReleasedSite extends Pick<PackedSite, 'zip' | 'rows'> {
  /** Their files are paths in the site. Those of the rehearsal have none. */
  warnings: Problem[]
  /** Whether a browser found that it plays as the given files do. */
  rehearsed: boolean
  /** Milliseconds until its scripts have started: in the browser if there is one, else its unpacker's time in Node. */
  delay: number
  /** The same for the files as they were given, if there is a browser. */
  delayBefore?: number
}

export interface ReleaseOptions {
  signal?: AbortSignal
  onProgress?: (done: number, total: number) => void
}

/** Packs a page and its files, rehearses the result in a browser, and checks it against the competition's rules. */
export async function releaseSite(
  input: SiteInput,
  { signal, onProgress }: ReleaseOptions = {},
): Promise<ReleasedSite> {
  const rehearsal = siteRehearsal(input.files)
  try {
    const packed = await packSite(input, {
      runner: packerWorkers(signal),
      rehearse: rehearsal.rehearse,
      smallerPng,
      onProgress,
    })
    const original = await rehearsal.original()
    const verdict = original ? packed.verdict : await rehearsal.rehearse(packed.files)
    const started = packed.files === input.files ? original : rehearsal.latest()
    return {
      zip: packed.zip,
      rows: packed.rows,
      warnings: [
        ...ruleWarnings(packed.texts, input.files, original),
        ...rehearsalWarnings(packed.faults, verdict).map((message) => ({ message })),
      ],
      rehearsed: !verdict.notRun,
      delay: started?.startMilliseconds ?? Math.round(packed.unpackMilliseconds),
      delayBefore: original?.startMilliseconds,
    }
  } finally {
    await rehearsal.close()
  }
}
