import { constants, createContext, runInContext } from 'node:vm'
import { expect } from 'vitest'
import { prepare } from '../../../src/packer/code/prepare.ts'
import { seeded } from '../../../src/packer/random.ts'
import { arrange, deflateStyle, unpackerStyle } from '../../../src/packer/script/style.ts'
import { writeScript } from '../../../src/packer/script/write.ts'
import { scriptOf } from '../../../src/packer/search/draft.ts'
import { rearrange } from '../../../src/packer/search/rearrange.ts'
import { scriptMark } from '../../../src/packer/types.ts'

export function inputOf(code, more = {}) {
  const page = `<body><script>${scriptMark}</script>`
  const start = more.kind === 'script' ? '' : 'let state;\n'
  return { code: start + code, origins: [], page, stockPage: true, keep: [], effort: 'fast', ...more }
}

const surroundings = `var window = this, logs = [], outside = (value) => value
  var log = (...values) => { logs.push(JSON.stringify(values)); return logs.length }
  { let draws = 0; Math.random = () => log('random') + ++draws }`

/** What some scripts log, in their promises too. `outside` is code that the packer cannot see. */
export function logsOf(...scripts) {
  const context = createContext(constants.DONT_CONTEXTIFY, { microtaskMode: 'afterEvaluate' })
  runInContext(surroundings, context)
  for (const script of scripts) {
    try {
      runInContext(script, context, { timeout: 20_000 })
    } catch (error) {
      context.logs.push(error.name)
    }
  }
  return [...context.logs]
}

/** The code as first arranged, and after a random walk through every kind of move. */
export function formsOf(input, chosen = []) {
  const script = scriptOf(prepare(input), chosen)
  let score = 0
  const wander = { tries: 60, seed: seeded(input.code.length)(1000), heat: 0 }
  const first = arrange(script, deflateStyle)
  const others = [
    arrange(script, { ...unpackerStyle, order: 'similar', constants: 'right' }),
    rearrange(script, first, { score: () => score-- }, wander),
  ]
  return [first, ...others].map((arrangement) => writeScript(script, arrangement))
}

/** No rehearsal has a part in this, so it is the rewrites themselves that must be right. */
export function expectSameBehaviour(code, chosen = [], more = {}) {
  const input = inputOf(code, more)
  const expected = logsOf(input.kind === 'script' ? input.code : `(() => { "use strict"; ${input.code}\n})()`)
  for (const form of formsOf(input, chosen))
    expect(logsOf(form), `${code}\nbecame\n${form}\n`).toEqual(expected)
  return expected
}
