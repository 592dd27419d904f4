interface Groove {
  /** In beats a minute. */
  tempo: number
  /** How late every second step is, as a share of a step. */
  swing: number
  /** For each voice, whether it plays on each step. */
  pattern: boolean[][]
}

const stepsPerBeat = 4
const stepsPerBar = 16
const swings = [0, 0.2, 0.33]

function groove(): Groove {
  return state.grooves[state.slot]
}

/** Each row is a voice, in the order of `voices`, with an `x` where it plays. Missing rows are silent. */
function writtenPattern(...rows: string[]): boolean[][] {
  return voices.map((_, voice) =>
    Array.from({ length: stepsPerBar }, (_, step) => rows[voice]?.[step] === 'x'),
  )
}

function firstGrooves(): Groove[] {
  const house = writtenPattern(
    'x...x...x...x...',
    '................',
    '....x.......x...',
    'xx.xx..xxx.xx..x',
    '..x...x...x...x.',
    '................',
    '..x..x....xx..x.',
    'x..x..x.........',
  )
  const hipHop = writtenPattern(
    'x......x..x.....',
    '....x.......x...',
    '............x...',
    'x.x.x.xxx.x.x...',
    '..............x.',
    '................',
    'x......x..x..x..',
    'x.........x.....',
  )
  const carnival = writtenPattern(
    'x...x...x...x...',
    '...x..x....x..x.',
    '................',
    'x.x.x.x.x.x.x.xx',
    '................',
    'x..x..x...x.x...',
    'x..x..x.x..x..x.',
    '..x...x...x...x.',
  )
  return [
    { tempo: 120, swing: 0, pattern: house },
    { tempo: 90, swing: 0.2, pattern: hipHop },
    { tempo: 100, swing: 0, pattern: carnival },
    { tempo: 120, swing: 0, pattern: writtenPattern() },
  ]
}

function togglePad(voice: number, step: number): void {
  const row = groove().pattern[voice]
  row[step] = !row[step]
  if (row[step] && !isPlaying()) audition(voice, step)
}

function changeTempo(change: number): void {
  groove().tempo = Math.min(Math.max(groove().tempo + change, 60), 180)
}

function nextSwing(): void {
  groove().swing = swings[(swings.indexOf(groove().swing) + 1) % swings.length]
}

function chooseSlot(slot: number): void {
  if (slot !== state.slot) state.undo = null
  state.slot = slot
}

function replacePattern(pattern: boolean[][]): void {
  state.undo = groove().pattern
  groove().pattern = pattern
}

function clearPattern(): void {
  // A second press must not leave Undo with only an empty pattern to bring back.
  if (groove().pattern.flat().includes(true)) replacePattern(writtenPattern())
}

/** Each voice has its own odds for each step, so what comes up is nearly always music. */
function rollDice(): void {
  replacePattern(
    voices.map(({ odds }) =>
      Array.from({ length: stepsPerBar }, (_, step) => random() * 9 < +odds[step % odds.length]),
    ),
  )
}

function undo(): void {
  if (state.undo) replacePattern(state.undo)
}
