import type { BuildEvent } from '../steps/game-build.ts'

export interface StatusLine {
  show(text: string): void
  /** Wipes the line, for other output to follow. */
  clear(): void
}

/** Where no line can be redrawn, as in a CI log, one is printed this often. */
const logInterval = 5000
const redrawInterval = 80

/** One line on standard error that says how some work stands. */
export function statusLine(stream: NodeJS.WriteStream = process.stderr): StatusLine {
  let lastShown = Date.now()
  let showing = false
  const clear = (): void => {
    if (showing) stream.write('\r\x1b[K')
    showing = false
  }
  return {
    clear,
    show(text) {
      if (Date.now() - lastShown < (stream.isTTY ? redrawInterval : logInterval)) return
      lastShown = Date.now()
      clear()
      showing = stream.isTTY
      stream.write(showing ? text.slice(0, (stream.columns || 80) - 1) : `${text}\n`)
    },
  }
}

export interface ProgressLine extends Pick<StatusLine, 'clear'> {
  report(event: BuildEvent): void
}

/** A status line that says what a build is busy with. */
export function progressLine(stream?: NodeJS.WriteStream): ProgressLine {
  const { show, clear } = statusLine(stream)
  return {
    clear,
    report(event) {
      if (event.type === 'work') show(`${event.game}: ${event.name}`)
      if (event.type === 'progress')
        show(`${event.game}: pack ${Math.floor((event.done / event.total) * 100)}%`)
    },
  }
}
