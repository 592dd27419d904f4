import { quotedKeyCode } from '../../pipeline/rehearsal/inputs.ts'
import type { DryRun } from './dry-run.ts'
import type { Reading } from './reading.ts'

const comparedKey = /\bkey(?:\.to\w+Case\(\))?\s*===?\s*["'`]([a-z\d ])["'`]/gi
const comparedNumber = /\b(?:keyCode|which)\s*===?\s*(\d+)/g
const numberedCodes: Record<number, string> = {
  13: 'Enter',
  27: 'Escape',
  32: 'Space',
  37: 'ArrowLeft',
  38: 'ArrowUp',
  39: 'ArrowRight',
  40: 'ArrowDown',
}

function codeOf(character: string): string[] {
  if (character === ' ') return ['Space']
  return /\d/.test(character)
    ? [`Digit${character}`]
    : /[a-z]/i.test(character)
      ? [`Key${character.toUpperCase()}`]
      : []
}

/** The codes of the keys that a game took in play or names in its code. */
export function keysOf({ code }: Reading, played?: DryRun): string[] {
  return [
    ...new Set([
      ...(played?.keys.keys() ?? []),
      ...(code.match(quotedKeyCode) ?? []),
      ...[...code.matchAll(comparedKey)].flatMap(([, character]) => codeOf(character)),
      ...[...code.matchAll(comparedNumber)].flatMap(
        ([, number]) => numberedCodes[+number] ?? (+number <= 90 ? codeOf(String.fromCharCode(+number)) : []),
      ),
    ]),
  ]
}

const clusters: [name: string, codes: string[]][] = [
  ['Arrow keys', ['ArrowLeft', 'ArrowRight', 'ArrowUp', 'ArrowDown']],
  ['WASD', ['KeyW', 'KeyA', 'KeyS', 'KeyD']],
]

const spaced = (name: string): string => name.replace(/(?<=[a-z])(?=[A-Z\d])/g, ' ')

function keyNames(codes: string[]): string {
  const whole = clusters.filter(([, members]) => members.every((code) => codes.includes(code)))
  const rest = codes
    .filter((code) => !whole.some(([, members]) => members.includes(code)))
    .sort()
    .map((code) => spaced(code.replace(/^(Key|Digit)/, '').replace(/^Arrow(\w+)/, '$1 arrow')))
  return [...whole.map(([name]) => name), ...rest].join(', ')
}

/** Each is known by a file of the engine, or by what a game's own code listens for. */
const devices: [line: string, engineFile: RegExp, ownCode?: RegExp][] = [
  [
    'Click or tap',
    /^input\/(hitbox|release-hitbox|pointers?|button|held)\./,
    /(["'`]|\bon)(click|(pointer|mouse)(down|up)|touch(start|end))\b/,
  ],
  ['Move the mouse or a finger', /^input\/pointer\./, /(["'`]|\bon)(pointer|mouse|touch)move\b/],
  ['Drag', /^input\/(draggable|on-gesture)\./],
  ['Wheel', /^input\/on-gesture\./, /(["'`]|\bon)wheel\b/],
  ['Pinch', /^input\/on-gesture\./],
  ['On-screen stick', /^input\/touch-stick\./],
  ['Tab or the arrows, and Enter: choose a button', /^input\/button\./],
  ['Gamepad', /^input\/gamepad\./, /\bgetGamepads\b/],
]

/** A line for each control. A key that was only ever mapped to one named function is given that name as its use. */
export function controlsOf(reading: Reading, played?: DryRun): string[] {
  const byUse = new Map<string, string[]>()
  for (const code of keysOf(reading, played)) {
    const names = [...(played?.keys.get(code) ?? [])]
    // The bundler numbers a name that two files share, and `onPress` says nothing of what is done.
    const use =
      names.length === 1 && !/^on[A-Z]/.test(names[0])
        ? spaced(names[0].replace(/\d+$/, '')).toLowerCase()
        : ''
    byUse.set(use, [...(byUse.get(use) ?? []), code])
  }
  const used = devices.filter(
    ([, engineFile, ownCode]) =>
      reading.engineFiles.some((file) => engineFile.test(file)) || ownCode?.test(reading.code),
  )
  return [
    ...[...byUse]
      .sort(([a], [b]) => a.localeCompare(b))
      .map(([use, codes]) => keyNames(codes) + (use && `: ${use}`)),
    ...used.map(([line]) => line),
  ]
}
