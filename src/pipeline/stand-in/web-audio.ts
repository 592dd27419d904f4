import { notFinite } from '../../engine/src/facts.ts'
import { forgiving, type Watcher } from './forgiving.ts'

const sampleRate = 44100

const nodeNames = (
  'Analyser AudioBufferSource AudioWorklet BiquadFilter ChannelMerger ChannelSplitter ConstantSource Convolver ' +
  'Delay DynamicsCompressor Gain IIRFilter Oscillator Panner StereoPanner WaveShaper'
).split(' ')

/** Browsers throw when one of these is given `NaN` or an infinity. */
const needsFinite = /^(value|start|stop)$|AtTime$/

function audioBuffer(numberOfChannels: number, frames: number, rate: number): object {
  const length = Math.floor(frames)
  const channels: Float32Array[] = []
  const getChannelData = (index: number): Float32Array => (channels[index] ??= new Float32Array(length))
  return forgiving({ numberOfChannels, length, sampleRate: rate, duration: length / rate, getChannelData })
}

/** A stream, such as a song, is let fill this many buffers of one length. Nobody would hear the rest. */
const mostStreamed = 25

/** Gives a `createBuffer`. Once a stereo stream has gone on long enough, its buffers have no room for samples. */
function bufferMaker(): typeof audioBuffer {
  const counts = new Map<number, number>()
  const nowhere = Object.assign(new Float32Array(), { set() {} })
  return (channels, frames, rate) => {
    const buffer = audioBuffer(channels, frames, rate)
    if (channels !== 2 || frames > rate / 10) return buffer
    counts.set(frames, (counts.get(frames) ?? 0) + 1)
    return counts.get(frames)! > mostStreamed
      ? Object.assign(buffer, { getChannelData: () => nowhere })
      : buffer
  }
}

/** Web Audio's globals. They make no sound, and refuse only numbers that a browser refuses too. */
export function webAudio(seconds: () => number, onStart: (time: number) => void): Record<string, unknown> {
  const watch: Watcher = (member, values) => {
    if (!needsFinite.test(member)) return
    const bad = values.find((value) => typeof value === 'number' && !Number.isFinite(value))
    if (bad !== undefined) {
      const message = `Web Audio's ${member} was given ${bad}, which is not a finite number.`
      throw Object.assign(new Error(message), { name: notFinite })
    }
    if (member === 'start') onStart(Math.max(Number(values[0] ?? 0), seconds()))
  }
  function AudioContext(): object {
    const members = {
      sampleRate,
      state: 'running',
      baseLatency: 0,
      outputLatency: 0,
      get currentTime(): number {
        return seconds()
      },
      createBuffer: bufferMaker(),
      resume: (): object => settled,
      suspend: (): object => settled,
    }
    const settled = forgiving()
    return forgiving(members, watch)
  }
  function AudioBuffer(options: AudioBufferOptions): object {
    return audioBuffer(options.numberOfChannels ?? 1, options.length, options.sampleRate)
  }
  const nodes = [...nodeNames.map((name) => `${name}Node`), 'PeriodicWave', 'OfflineAudioContext']
  const anyNode = forgiving({}, watch)
  return { ...Object.fromEntries(nodes.map((name) => [name, anyNode])), AudioContext, AudioBuffer }
}
