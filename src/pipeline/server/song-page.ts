import type { Playable } from '../watch/debug-builds.ts'

/** Text as a script's string, which cannot end the script. */
const quoted = (text: string): string => JSON.stringify(text).replaceAll('<', '\\u003c')

/**
 * A page that loops one song, for the list to open in a hidden frame. It runs the game's top level, so that its
 * own voices are heard, and never starts the game.
 */
export function songPage({ code }: Playable, global: string): string {
  return `<!doctype html><body><script>
const engine = Function(${quoted(code)})()
engine.playback.$wanted = engine.content[${quoted(global)}]
engine.useContext(new AudioContext({ sampleRate: engine.songRate }))
engine.openOutput(engine.audioContext)
engine.cue()
engine.startMusic()
</script>`
}
