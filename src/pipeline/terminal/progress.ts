import type { BuildEvent } from '../steps/game-build.ts'

export interface ProgressLine {
  report(event: BuildEvent): void
  /** Wipes the line, for other output to follow. The next event draws it again. */
  clear(): void
}

/** Where no line can be redrawn, as in a CI log, one is printed this often. */
const logInterval = 5000
const redrawInterval = 80

/** One line on standard error that says what a build is busy with. */
export function progressLine(stream: NodeJS.WriteStream = process.stderr): ProgressLine {
  let lastShown = Date.now()
  let showing = false
  const clear = (): void => {
    if (showing) stream.write('\r\x1b[K')
    showing = false
  }
  return {
    clear,
    report(event) {
      if (event.type !== 'work' && event.type !== 'progress') return
      if (Date.now() - lastShown < (stream.isTTY ? redrawInterval : logInterval)) return
      lastShown = Date.now()
      const doing =
        event.type === 'work' ? event.name : `pack ${Math.floor((event.done / event.total) * 100)}%`
      const line = `${event.game}: ${doing}`
      clear()
      showing = stream.isTTY
      stream.write(showing ? line.slice(0, (stream.columns || 80) - 1) : `${line}\n`)
    },
  }
}
