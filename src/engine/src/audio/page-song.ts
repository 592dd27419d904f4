import { playback, type Sampler, songRate } from './song.ts'

/** A song is made a slice at a time, as it plays. Each is a whole number of samples, so they join exactly. */
const slicesPerSecond = 50
const sliceLength = 882

/** In slices: how far ahead the first is put, and how few may be left before they are made in a hurry. */
const lead = 5
const reserve = 7

/** A song's global in a page game, which has no `music`. It plays into a node, and gives the way to stop. */
export function pageSong(song: () => Sampler): (output: AudioNode, loops?: boolean) => () => void {
  return (output, loops = true) => {
    const { context } = output
    const sampler = song()
    const outlet = context.createGain()
    outlet.connect(output)
    let due = 0
    const timer = setInterval(() => {
      const now = context.currentTime * slicesPerSecond
      playback.$loops = loops
      for (let ahead = slicesPerSecond; due < now + ahead; ahead = reserve) {
        const buffer = context.createBuffer(2, sliceLength, songRate)
        const left = buffer.getChannelData(0)
        const right = buffer.getChannelData(1)
        for (let index = 0; index < sliceLength; index++) [left[index], right[index]] = sampler()
        if (due <= now) due = (now + lead) | 0
        const source = context.createBufferSource()
        source.buffer = buffer
        source.connect(outlet)
        source.start(due++ / slicesPerSecond)
      }
    }, 10)
    return () => {
      clearInterval(timer)
      outlet.disconnect()
    }
  }
}
