/** What decides whether this tab may write the state, which every tab of a game keeps under one key. */
export const tab = {
  /** What it last found there or put there. Input empties it, and it may then write over anything. */
  $seen: '' as string | null,
  /** Its state came from `initial()`, and has had no input at all. */
  $blank: false,
}

/** For each input that the game takes. */
export function notePlayer(): void {
  if (engineUses.storedState && engineUses.unprompted) {
    tab.$seen = ''
    tab.$blank = false
  }
}

/** A game's own listeners may take anything but what reloads, closes or leaves the tab. */
export function listenForPlayer(): void {
  function onInput(event: Partial<PointerEvent & KeyboardEvent>): void {
    if (!(event.button || event.ctrlKey || event.altKey || event.metaKey || /^F\d/.test(event.code!)))
      notePlayer()
  }
  addEventListener('keydown', onInput, true)
  addEventListener('pointerdown', onInput, true)
}
