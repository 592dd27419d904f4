import type { SongFeature } from '../../engine/src/inside.ts'
import { estimateBytes } from '../../packer/index.ts'
import type { Score, Uses } from './score.ts'

/** The estimate takes time, and past this many characters the shortest is taken. */
const longestEstimated = 20_000

function withFacts(song: string, { pace }: Score, global?: string): string {
  return `Object.assign(${song}, ${JSON.stringify({ pace, global })})`
}

/** A song's global in a debug build, whose players have every feature. */
export function debugSource(score: Score, global: string): string {
  return withFacts(`(enginePlayers) => ${score.codings[0](() => true)}`, score, global)
}

function smallestCall({ codings }: Score, uses: Uses): { call: string; bytes: number } {
  const calls = [...new Set(codings.map((coding) => coding(uses)))].sort(
    (one, other) => one.length - other.length,
  )
  if (calls[0].length > longestEstimated) return { call: calls[0], bytes: calls[0].length }
  return calls
    .filter(({ length }) => length <= longestEstimated)
    .map((call) => ({ call, bytes: estimateBytes(call) }))
    .sort((one, other) => one.bytes - other.bytes)[0]
}

/** The globals of a release's songs, each in the coding that packs smallest, and what their players need. */
export function releaseSources(scores: readonly Score[]): { sources: string[]; features: SongFeature[] } {
  const needed = [...new Set(scores.flatMap(({ features }) => features))]
  // Songs share a player, so they must agree on how a note's numbers are laid out.
  const layouts = needed.includes('columns')
    ? [needed, needed.filter((each) => each !== 'columns')]
    : [needed]
  const [{ features, calls }] = layouts
    .map((features) => {
      const calls = scores.map((score) => smallestCall(score, (feature) => features.includes(feature)))
      return { features, calls, bytes: calls.reduce((sum, { bytes }) => sum + bytes, 0) }
    })
    .sort((one, other) => one.bytes - other.bytes)
  const sources = calls.map(
    ({ call }, index) =>
      `engineUses.musicBeat ? ${withFacts(`() => ${call}`, scores[index])} : () => ${call}`,
  )
  return { sources, features }
}
