/** The engine reads this before each beat, so it can be changed while the music plays. */
let beatsPerMinute = 120

/** The steps that are scheduled, earliest first. Web Audio's times mean nothing after a reload, so this is not state. */
let cues: { time: number; step: number }[] = []

/** The engine calls this once, on the first click, tap or key: browsers allow no audio before one. */
function audioReady(): void {
  buildSynthesiser()
  // It may have been stored as playing, but this gesture could well be a press of Play.
  state.playing = false
}

/** The engine calls this about half a beat early, so every note is scheduled ahead and no slow frame can delay it. */
function renderBeat(): void {
  if (!state.playing) return
  const { pattern, swing } = groove()
  for (let part = 0; part < stepsPerBeat; part++) {
    const count = state.beatsPlayed * stepsPerBeat + part
    const step = count % stepsPerBar
    const time = beatTime((part + (part % 2) * swing) / stepsPerBeat)
    voices.forEach((voice, index) => {
      if (pattern[index][step]) voice.play(time, step, Math.floor(count / stepsPerBar))
    })
    cues.push({ time, step })
  }
  state.beatsPlayed++
}

/** Moves the lights on by the audio's own clock, so that they show what is heard and not what is scheduled. */
function followAudio(): void {
  state.heard = null
  sound((now) => {
    const atSpeaker = now - (audioContext.outputLatency || 0)
    while (cues[1]?.time <= atSpeaker) cues.shift()
    if (cues[0]?.time <= atSpeaker) state.heard = { step: cues[0].step, age: atSpeaker - cues[0].time }
  })
}

function isPlaying(): boolean {
  return state.playing && !!audioContext
}

function togglePlaying(): void {
  state.playing = !state.playing
  state.beatsPlayed = 0
  cues = []
  if (!state.playing) sound(silence)
}

/** `sound` gives the time now, and does nothing while there is no audio. */
function audition(voice: number, step: number): void {
  sound((now) => voices[voice].play(now, step, 0))
}
