import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { openProject } from '../../src/pipeline/project/open.ts'
import { loadProgram, type Program } from '../../src/playtest/sandbox/program.ts'

const source = (discs: number): string => `
type State = { pegs: number[][]; lifted: number | null; won: boolean }
const version = 1
function initial(): State {
  return { pegs: [Array.from({ length: ${discs} }, (_, index) => ${discs} - index), [], []], lifted: null, won: false }
}
function tap(peg: number) {
  const { pegs, lifted } = state
  if (lifted === null) state.lifted = pegs[peg].pop() ?? null
  else if (pegs[peg].every((disc) => disc > lifted)) {
    pegs[peg].push(lifted)
    state.lifted = null
    state.won = pegs[2].length === ${discs}
  }
}
function render() {
  const view = viewport(300, 200, 300, 200, 0, 0)
  const draw = (disc: number, x: number, y: number) => translate(rectangle(view, disc * 8, 8, 'gold'), x, y)
  state.pegs.forEach((discs, peg) => {
    translateX(rectangle(view, 4, 120, 'gray'), peg * 100 - 100)
    discs.forEach((disc, level) => draw(disc, peg * 100 - 100, 60 - level * 10))
    hitbox(view, peg * 100 - 100, 0, 100, 200, () => tap(peg))
  })
  if (state.lifted !== null) draw(state.lifted, 0, -80)
  if (state.won) text(view, 'Won', 20, 'white')
}`

/** The Tower of Hanoi with one tap to lift and one to drop. It has no count of moves, so its states can all be seen. */
export async function hanoi(discs: number): Promise<Program> {
  const root = mkdtempSync(join(tmpdir(), 'scrimp-bench-'))
  try {
    mkdirSync(join(root, 'src/games/hanoi/src'), { recursive: true })
    writeFileSync(join(root, 'src/games/hanoi/src/main.ts'), source(discs))
    return await loadProgram(openProject(root), 'hanoi')
  } finally {
    rmSync(root, { recursive: true, force: true })
  }
}
