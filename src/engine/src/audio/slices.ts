import { type Sampler, songRate } from './song.ts'

/** A song is made a slice at a time, as it plays. Each is a whole number of samples, so they join exactly. */
export const slicesPerSecond = 50
const sliceLength = 882

/** In slices: how far ahead the first is put, and how few may be left before they are made in a hurry. */
export const lead = 5
export const reserve = 7

/** Makes a song's next slice, ready to be started. */
export function sliceOf(context: BaseAudioContext, sampler: Sampler): AudioBufferSourceNode {
  const buffer = context.createBuffer(2, sliceLength, songRate)
  const left = buffer.getChannelData(0)
  const right = buffer.getChannelData(1)
  for (let index = 0; index < left.length; index++) [left[index], right[index]] = sampler()
  const source = context.createBufferSource()
  source.buffer = buffer
  return source
}
