/** What the player just did. The scene plays it once, then forgets it. */
type Action = { kind: 'lift' | 'refuse' } | { kind: 'drop'; from: number; to: number }

type State = {
  /** The discs on each peg from the bottom up, by size: 0 is the smallest. */
  pegs: number[][]
  /** The peg whose top disc is in the air. */
  lifted: number | null
  action: Action | null
  moves: number
  won: boolean
}

const version = 1

const discCount = 5
const fewestMoves = 2 ** discCount - 1

function initial(): State {
  return { pegs: [[4, 3, 2, 1, 0], [], []], lifted: null, action: null, moves: 0, won: false }
}

function restart(): void {
  state = initial()
}

function forgetAction(): void {
  state.action = null
}

function choosePeg(peg: number): void {
  if (state.lifted !== null) dropDisc(state.lifted, peg)
  else if (state.pegs[peg].length) {
    state.lifted = peg
    state.action = { kind: 'lift' }
  }
}

function dropDisc(from: number, to: number): void {
  const disc = state.pegs[from].at(-1)!
  if (state.pegs[to].some((other) => other < disc)) {
    state.action = { kind: 'refuse' }
    return
  }
  state.pegs[to].push(state.pegs[from].pop()!)
  state.lifted = null
  state.action = { kind: 'drop', from, to }
  // Putting a disc back is a change of mind, not a move.
  if (from !== to) state.moves++
  state.won = state.pegs[2].length === discCount
}
