import { lead, reserve, sliceOf, slicesPerSecond } from './slices.ts'
import { playback, type Sampler } from './song.ts'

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
        const source = sliceOf(context, sampler)
        if (due <= now) due = (now + lead) | 0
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
