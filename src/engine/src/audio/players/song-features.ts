type MidiFeature = 'columns' | 'midiPan' | 'bends' | 'swells'

type ZzfxmFeature =
  | 'randomness'
  | 'triangle'
  | 'saw'
  | 'tangent'
  | 'hiss'
  | 'curve'
  | 'slide'
  | 'deltaSlide'
  | 'jump'
  | 'repeat'
  | 'jitter'
  | 'modulation'
  | 'sway'
  | 'crush'
  | 'delay'
  | 'decay'
  | 'tremolo'
  | 'attenuation'
  | 'zzfxmPan'

type SoundBoxFeature =
  | 'commands'
  | 'sweep'
  | 'noise'
  | 'exponential'
  | 'arpeggio'
  | 'wobble'
  | 'distortion'
  | 'panning'
  | 'echo'
  | 'instantEcho'

/** A part of a player that a release leaves out unless a song needs it. */
export type SongFeature = MidiFeature | ZzfxmFeature | SoundBoxFeature
