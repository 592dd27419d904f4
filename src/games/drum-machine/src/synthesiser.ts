/** Every note goes through this, and then through the compressor, which keeps eight at once from clipping. */
let mixer: GainNode
let compressor: DynamicsCompressorNode
let whiteNoise: AudioBuffer

function buildSynthesiser(): void {
  compressor = audioContext.createDynamicsCompressor()
  // The compressor lets the very start of a note through, so that needs room.
  const headroom = audioContext.createGain()
  headroom.gain.value = 0.7
  compressor.connect(headroom).connect(audioContext.destination)
  openMixer()
  whiteNoise = audioContext.createBuffer(1, audioContext.sampleRate, audioContext.sampleRate)
  // Not `random`, whose place in its sequence is part of the game's state.
  whiteNoise
    .getChannelData(0)
    .set(Array.from({ length: audioContext.sampleRate }, () => Math.random() * 2 - 1))
}

function openMixer(): void {
  mixer = audioContext.createGain()
  mixer.gain.value = 0.45
  mixer.connect(compressor)
}

/** Notes cannot be unscheduled, so they are left to play into a mixer that has been faded out. */
function silence(now: number): void {
  mixer.gain.setTargetAtTime(0, now, 0.01)
  openMixer()
}

/** Plays a source through a filter, loud at first and dying away. */
function strike(
  source: AudioScheduledSourceNode,
  time: number,
  seconds: number,
  volume: number,
  filterType: BiquadFilterType,
  cutoff: number,
): void {
  const filter = audioContext.createBiquadFilter()
  filter.type = filterType
  filter.frequency.value = cutoff
  const envelope = audioContext.createGain()
  envelope.gain.setValueAtTime(volume, time)
  envelope.gain.exponentialRampToValueAtTime(0.001, time + seconds)
  source.connect(filter).connect(envelope).connect(mixer)
  source.start(time)
  source.stop(time + seconds)
}

/** A note, whose pitch may fall at once to `lastPitch` as a drum's does. */
function tone(
  time: number,
  seconds: number,
  volume: number,
  wave: OscillatorType,
  pitch: number,
  lastPitch = pitch,
): void {
  const oscillator = audioContext.createOscillator()
  oscillator.type = wave
  oscillator.frequency.setValueAtTime(pitch, time)
  oscillator.frequency.exponentialRampToValueAtTime(lastPitch, time + 0.08)
  strike(oscillator, time, seconds, volume, 'lowpass', pitch * 7)
}

function hiss(
  time: number,
  seconds: number,
  volume: number,
  filterType: BiquadFilterType,
  cutoff: number,
): void {
  const source = audioContext.createBufferSource()
  source.buffer = whiteNoise
  strike(source, time, seconds, volume, filterType, cutoff)
}
