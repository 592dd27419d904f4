import { sampleRate } from '../score.ts'
import type { Grid } from './grid.ts'
import type { Hit, Part } from './parts.ts'
import { timbres } from './voices.ts'

export const mostAtOnce = 32

/** What the player keeps of a note that has been let go, from sample to sample. */
const release = 0.9995

/** The amplitude of one note at full force, in a song sparse enough to allow it. */
const loudestNote = 0.5
const ceiling = 0.9

function inOrder(parts: Part[]): { hit: Hit; part: Part }[] {
  return parts
    .flatMap((part) => part.hits.map((hit) => ({ hit, part })))
    .sort((one, other) => one.hit.step - other.hit.step)
}

/** Ends the oldest notes early where too many are held, as each costs the player time. It gives how many. */
export function thin(parts: Part[]): number {
  let held: Hit[] = []
  let count = 0
  for (const { hit } of inOrder(parts)) {
    held = [...held.filter(({ step, length }) => step + length > hit.step), hit]
    if (held.length <= mostAtOnce) continue
    const oldest = held.shift()!
    oldest.length = hit.step - oldest.step
    count++
  }
  for (const part of parts) part.hits = part.hits.filter(({ length }) => length)
  return count
}

/** The gain at which the song cannot clip, even if all of its notes should peak together. */
export function masterGain(parts: Part[], { lengths, steps }: Grid): number {
  const starts = [0]
  for (const length of lengths) starts.push(starts.at(-1)! + length)
  const timeOf = (step: number): number => starts[step % steps] + Math.floor(step / steps) * starts[steps]
  const notes = inOrder(parts)
  let sounding: { amplitude: number; pan: number; left: number; start: number; end: number }[] = []
  let peak = 0
  // Twice, as the end of one pass rings on into the next.
  for (const offset of [0, steps]) {
    for (const { hit, part } of notes) {
      const now = timeOf(offset + hit.step)
      const amplitudeOf = ({ amplitude, left, start, end }: (typeof sounding)[number]): number =>
        amplitude * left ** ((now - start) / sampleRate) * release ** Math.max(now - end, 0)
      const { left = 1 } = timbres[part.voice]
      sounding = sounding.filter((each) => amplitudeOf(each) > 1e-4)
      sounding.push({
        amplitude: part.gain * hit.level,
        pan: part.pan,
        left,
        start: now,
        end: timeOf(offset + hit.step + hit.length),
      })
      for (const side of [-1, 1])
        peak = Math.max(
          peak,
          sounding.reduce((sum, each) => sum + amplitudeOf(each) * (1 + side * each.pan), 0),
        )
    }
  }
  return Math.min(loudestNote, ceiling / peak)
}
