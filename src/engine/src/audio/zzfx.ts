import { buildSamples, sampleRate } from 'scrimp:zzfx'
import { audioContext, sound } from './context.ts'
import { audioOutput } from './output.ts'

/**
 * Plays a ZzFX effect through `sound`. It takes the numbers that ZzFX's designer gives, gaps and all.
 *
 * @example
 * zzfx(1, 0.05, 925, 0.04, 0.3, 0.6, 1, 0.3, 0, 6.27, -184, 0.09, 0.17)
 */
export function zzfx(...parameters: (number | undefined)[]): void {
  sound((time) => {
    const samples = buildSamples(...parameters)
    const buffer = audioContext.createBuffer(1, samples.length || 1, sampleRate)
    buffer.getChannelData(0).set(samples)
    const source = audioContext.createBufferSource()
    source.buffer = buffer
    source.connect(engineUses.output ? audioOutput : audioContext.destination)
    source.start(time)
  })
}
