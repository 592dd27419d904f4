import type { SiteFiles, Verdict } from '../../packer/index.ts'
import { openStage, type Stage } from './stage.ts'
import { firstLine } from './tab.ts'
import { type Visit, visit } from './visit.ts'

/** Sets would-be releases of a page against the page itself, in a real browser. */
export interface SiteRehearsal {
  rehearse(files: SiteFiles): Promise<Verdict>
  /** How the page as it was given went, if it could be started. */
  original(): Promise<Visit | undefined>
  /** How the last that was rehearsed went. */
  latest(): Visit | undefined
  close(): Promise<void>
}

const briefly = 60
/** A difference may only be something that loaded late, so it is looked at again with this much more time. */
const patiently = 600

/** An error's words hold the names of variables, so only its kind counts. */
const kindsOf = ({ errors }: Visit): string[] =>
  [...new Set(errors.map((each) => (each.startsWith('Missing') ? each : each.replace(/:.*/, ''))))].sort()

function consoleDifference(right: Visit, wrong: Visit): string | undefined {
  if (`${kindsOf(right)}` !== `${kindsOf(wrong)}`) {
    const added = wrong.errors.find((each) => !right.errors.includes(each))
    return added ? `it gave the error "${added}"` : `it did not give the error "${right.errors[0]}"`
  }
  const index = [...Array(Math.max(right.logs.length, wrong.logs.length)).keys()].find(
    (at) => right.logs[at] !== wrong.logs[at],
  )
  const told = (log?: string): string => (log === undefined ? 'nothing' : `"${log.slice(0, 80)}"`)
  return index === undefined
    ? undefined
    : `its console had ${told(wrong.logs[index])} where the game's had ${told(right.logs[index])}`
}

function pictureDifference(right: Visit, wrong: Visit): string | undefined {
  return `${right.pictures}` === `${wrong.pictures}` ? undefined : 'it showed another picture'
}

export function siteRehearsal(given: SiteFiles): SiteRehearsal {
  const opening = openStage().then(
    (stage) => stage ?? 'neither Chrome nor Firefox was found',
    (error) => `the browser did not start (${firstLine(error)})`,
  )
  // One page at a time, as they share a server.
  let queue: Promise<unknown> = Promise.resolve()
  const look = (files: SiteFiles, settle: number): Promise<Visit | string> => {
    const result = queue.then(async () => {
      const stage: Stage | string = await opening
      return typeof stage === 'string' ? stage : visit(stage, files, settle).catch(firstLine)
    })
    queue = result
    return result
  }
  const first = look(given, briefly)
  let slow: Promise<(Visit | string)[]> | undefined
  let latest: Visit | undefined

  return {
    async rehearse(files) {
      const original = await first
      if (typeof original === 'string') return { notRun: original }
      const quick = await look(files, briefly)
      if (typeof quick === 'string') return { differs: quick }
      latest = quick
      if (!consoleDifference(original, quick) && !pictureDifference(original, quick)) return {}

      slow ??= Promise.all([look(given, patiently), look(given, patiently)])
      const [[right, again], careful] = [await slow, await look(files, patiently)]
      if (typeof right === 'string' || typeof again === 'string')
        return { notRun: 'it does not always start' }
      if (typeof careful === 'string') return { differs: careful }
      const checks = [consoleDifference, pictureDifference]
      const steady = checks.filter((check) => !check(right, again))
      const differs = steady.map((check) => check(right, careful)).find(Boolean)
      if (differs || steady.length === checks.length) return { differs }
      // What changes from one visit to the next can still show a new error.
      const added = kindsOf(careful).find((kind) => ![...kindsOf(right), ...kindsOf(again)].includes(kind))
      if (added) return { differs: `it gave the error "${added}"` }
      return {
        notRun: `its ${steady.includes(consoleDifference) ? 'picture' : 'console'} is not the same twice, so only its errors were compared`,
      }
    },
    original: () => first.then((result) => (typeof result === 'string' ? undefined : result)),
    latest: () => latest,
    async close() {
      const stage = await opening
      if (typeof stage !== 'string') await stage.close()
    },
  }
}
