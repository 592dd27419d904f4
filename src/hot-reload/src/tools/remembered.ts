// What the devtools keep across a reload of the page. It is the tab's own, and apart from the game's storage.

export function recall<Value>(game: string, name: string): Value | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(`scrimp:${game}:${name}`)!) ?? undefined
  } catch {
    return undefined
  }
}

export function remember(game: string, name: string, value: unknown): void {
  try {
    sessionStorage.setItem(`scrimp:${game}:${name}`, JSON.stringify(value))
  } catch {
    // Storage is blocked or full, and the tools start afresh next time.
  }
}
