/** Particles are a function of the clock, so this is all that `state` holds of them. */
type Burst = { x: number; y: number; at: number; kind: number }

const fire = ['#ffe27a', '#ff9a3c', '#e8503c']

/** Dust, a glint, a blaze and a splash. The last two shake the screen. */
const burstKinds: ParticleOptions[] = [
  { count: 8, life: 300, speed: 30, size: 1, colors: ['#fff8e8'] },
  { count: 12, life: 400, speed: 40, size: 1, colors: fire },
  { count: 70, life: 900, speed: 90, size: 2, colors: fire, gravity: 90 },
  { count: 30, life: 600, speed: 70, size: 2, colors: ['#7ac8f0'], gravity: 200 },
]

function burst(x: number, y: number, kind: number): void {
  state.bursts.push({ x, y, at: now(), kind })
}

/** A note whose pitch slides to a multiple of itself as it fades. */
function beep(pitch: number, slide: number): void {
  sound((time) => {
    const tone = audioContext.createOscillator()
    const level = audioContext.createGain()
    tone.type = 'square'
    tone.frequency.setValueAtTime(pitch, time).setTargetAtTime(pitch * slide, time, 0.1)
    level.gain.setValueAtTime(0.1, time).setTargetAtTime(0, time, 0.06)
    tone.connect(level).connect(audioOutput)
    tone.start(time)
    tone.stop(time + 0.5)
  })
}
