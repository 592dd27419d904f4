// Pocket Band: a step sequencer. Start reading here, and then in sequencer.ts.
// All files share one scope, so there is nothing to import.

/** The engine stores this after every render, and that is all it takes for a pattern to survive a reload. */
type State = {
  grooves: Groove[]
  /** Which groove is being played and edited. */
  slot: number
  /** Its pattern as it was before the last Dice or Clear. */
  undo: boolean[][] | null
  playing: boolean
  /** How many beats have been scheduled since Play was pressed. */
  beatsPlayed: number
  /** The step that can be heard now, and for how many seconds it has been. */
  heard: { step: number; age: number } | null
  /** The pad that the keyboard is on, once an arrow key has been pressed. */
  cursor: { voice: number; step: number } | null
}

const version = 1

function initial(): State {
  return {
    grooves: firstGrooves(),
    slot: 0,
    undo: null,
    playing: false,
    beatsPlayed: 0,
    heard: null,
    cursor: null,
  }
}

function render(): undefined {
  beatsPerMinute = groove().tempo
  everyFrame(followAudio)

  // Rendering in every frame also means that turning a phone picks the other layout at once.
  const layout = innerWidth < innerHeight ? tallLayout : wideLayout
  const view = viewport(layout.width, layout.height, layout.width, layout.height, 0, 0)
  drawPads(view, layout)
  drawBand(view, layout)
  drawControls(view, layout)
  mapKeyboard(layout)
}
