import { number, rounded, short } from '../numbers.ts'

/** One command of a path, in upper case and with absolute coordinates. */
export interface Segment {
  command: string
  values: number[]
}

/** What each value of a command is: a coordinate on an axis, another number or a flag. */
const roles: Record<string, string> = {
  M: 'xy',
  L: 'xy',
  H: 'x',
  V: 'y',
  C: 'xyxyxy',
  S: 'xyxy',
  Q: 'xyxy',
  T: 'xy',
  A: 'nnnffxy',
  Z: '',
}
const commandToken = /\s*([mlhvcsqtaz])/iy
const numberToken = new RegExp(String.raw`\s*(${number})(?:\s*,(?=\s*[-+.\d]))?`, 'y')
const flagToken = /\s*([01])(?:\s*,)?/y

/** Follows the pen through a path: its position, and where its subpath started. */
export class Pen {
  x = 0
  y = 0
  private start = [0, 0]

  follow({ command, values }: Segment): void {
    if (command === 'H') this.x = values[0]
    else if (command === 'V') this.y = values[0]
    else [this.x, this.y] = command === 'Z' ? this.start : values.slice(-2)
    if (command === 'M') this.start = values
  }

  offsetFor(role: string): number {
    return role === 'x' ? this.x : role === 'y' ? this.y : 0
  }
}

/** Undefined where a browser would find an error. */
export function parsePath(data: string): Segment[] | undefined {
  const text = data.trimEnd()
  const segments: Segment[] = []
  const pen = new Pen()
  let position = 0
  const take = (token: RegExp): string | undefined => {
    token.lastIndex = position
    const found = token.exec(text)
    if (found) position = token.lastIndex
    return found?.[1]
  }
  let implied: string | undefined
  while (position < text.length) {
    const letter: string | undefined = take(commandToken) ?? implied
    const command = letter?.toUpperCase()
    if (!command || (!segments.length && command !== 'M')) return undefined
    const values: number[] = []
    for (const role of roles[command]) {
      const value = Number(take(role === 'f' ? flagToken : numberToken))
      if (!(Math.abs(value) < 1e12)) return undefined
      values.push(value + (letter === command ? 0 : pen.offsetFor(role)))
    }
    segments.push({ command, values })
    pen.follow({ command, values })
    implied = command === 'Z' ? undefined : letter === 'M' ? 'L' : letter === 'm' ? 'l' : letter
  }
  return segments
}

/** The same commands, made relative. Points are rounded before they are subtracted, so no error builds up. */
export function writePath(segments: Segment[], decimals: number): string {
  const pen = new Pen()
  const parts: string[] = []
  let implied = ''
  let previous = ''
  for (const { command, values: exact } of segments) {
    const values = exact.map((value) => rounded(value, decimals))
    const letter = command.toLowerCase()
    if (letter !== implied) {
      parts.push(letter)
      previous = ''
    }
    values.forEach((value, index) => {
      const text = short(rounded(value - pen.offsetFor(roles[command][index]), decimals), 15)
      const runsOn = previous && text[0] !== '-' && !(text[0] === '.' && /\.\d+$/.test(previous))
      parts.push(runsOn ? ` ${text}` : text)
      previous = text
    })
    pen.follow({ command, values })
    implied = letter === 'z' ? '' : letter === 'm' ? 'l' : letter
  }
  return parts.join('')
}
