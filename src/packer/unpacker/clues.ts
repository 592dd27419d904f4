// What the unpacker can know about the text so far when it predicts the next byte. Each piece is JavaScript,
// which the packer runs and the unpacker contains, so the two cannot disagree. `$last` is the last byte.

/** Something remembered from byte to byte. Texts run backwards, so that a pattern finds the latest match. */
export interface Memory {
  name: string
  isTable?: true
  update: string
}

export const memories: Memory[] = [
  { name: '$text', update: '$text=($last+$text).slice(0,99)' },
  // Each word or number is one character, which leaves the syntax.
  { name: '$shape', update: String.raw`$shape=($last+$shape).replace(/\w+/,0).slice(0,9)` },
  // Each number is one character, which shows the place in a path's command.
  { name: '$figures', update: String.raw`$figures=($last+$figures).replace(/\d+/,0).slice(0,9)` },
  // Each closed bracket or string is one character, which leaves the open ones in sight.
  {
    name: '$nesting',
    update: String.raw`$nesting=($last+$nesting).replace(/^[)}\]].*?["({[]|^".*?"/,0).slice(0,999)`,
  },
  // What came next on the last visits to the same word, or the same few bytes.
  { name: '$afterWord', isTable: true, update: '$afterWord[$word]=$last+$wordFollowers' },
  { name: '$afterRun', isTable: true, update: '$afterRun[$run]=$last+$runFollowers' },
]

const prefixes = (memory: string, lengths: number[]): string[] =>
  lengths.map((length) => `${memory}.slice(0,${length})`)
const patterns = (memory: string, sources: string): string[] =>
  sources.split(' ').map((source) => `/${source}/.exec(${memory})`)

/** A clue that starts with an assignment must be worked out once for each byte, as a memory needs it. */
export const clues = {
  last: '$last',
  second: '$text[1]',
  third: '$text[2]',
  fourth: '$text[3]',
  sixth: '$text[5]',
  notDigit: String.raw`/\D/.exec($text)`,
  wordLength: String.raw`$text.search(/\W/)`,
  // What came next when the last two bytes were last seen, if that was lately.
  lateFollower: String.raw`/^(..).*?(.)\1/.exec($text)?.[2]`,
  shape: '$shape',
  lastKind: '$shape[0]',
  figures: '$figures',
  word: String.raw`/\w*/.exec($text)`,
  longWord: String.raw`/\w\w+/.exec($nesting)`,
  bracket: '/["({[]/.exec($nesting)',
  callee: String.raw`/["({[]\w*/.exec($nesting)`,
  wordFollowers: String.raw`$wordFollowers=$afterWord[$word=/\w*\W/.exec($text)]?.slice(0,2)`,
  runFollowers: '$runFollowers=$afterRun[$run=$text.slice(0,3)]?.slice(0,1)',
}

export const allClues: string[] = [
  ...Object.values(clues),
  ...prefixes('$text', [2, 3, 4, 5, 6, 9]),
  ...prefixes('$shape', [2, 3, 4, 5, 6]),
  ...prefixes('$figures', [2, 3, 5]),
  ...prefixes('$nesting', [2, 3, 4, 6]),
  ...patterns('$text', String.raw`\w+ \w\w+ \w*\W \w*\W*\w* \w*\W+\w+\W+\w+ \W\w+ \W+ \W [a-z] [A-Z] \b\w\b`),
  ...['.', '...', String.raw`\w*\W`].map((run) => String.raw`/^(${run}).*?(.)\1/.exec($text)?.[2]`),
  ...patterns('$figures', '.*?[a-z]'),
  ...patterns('$nesting', String.raw`["({[]\w*. [^,"({[]* [,"({[]\w* \w*\W*\w*`),
]

/** The memories that some clues read. */
export function memoriesOf(used: string[]): Memory[] {
  return memories.filter(({ name }) => used.some((clue) => variablesIn(clue).includes(name)))
}

export function variablesIn(source: string): string[] {
  return [...new Set(source.match(/\$[a-z]\w*/g))]
}

type Reader = (bytes: Uint8Array, values: unknown[][]) => void

/** Kept so that the engine need not optimise the same reader again for each text. */
let lastReader: { key: string; read: Reader } | undefined

/** The value of each clue before each byte. A match is kept as its text, which adds up in the same way. */
export function readClues(bytes: Uint8Array, used: string[]): unknown[][] {
  const needed = memoriesOf(used)
  const body = `
    ${needed.map(({ name, isTable }) => `${name} = ${isTable ? '{}' : '""'}`).join(';')}
    $last = ""
    for (const byte of bytes) {
      ${used.map((clue, index) => `values[${index}].push(($value = (${clue})) && ($value.join?.() ?? $value))`).join(';')}
      $last = String.fromCharCode(byte)
      ${needed.map(({ update }) => update).join(';')}
    }`
  if (lastReader?.key !== body) {
    lastReader = { key: body, read: new Function('bytes', 'values', ...variablesIn(body), body) as Reader }
  }
  const values = used.map((): unknown[] => [])
  lastReader.read(bytes, values)
  return values
}
