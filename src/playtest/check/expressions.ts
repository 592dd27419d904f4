// The expressions that `check` is given: the goal, the hint towards it, and what must always hold.
import { inspect } from 'node:util'
import { parse } from 'acorn'
import { full } from 'acorn-walk'
import { BuildError } from '../../problem.ts'
import type { Machine } from '../sandbox/machine.ts'

export interface Condition {
  source: string
  holdsIn(machine: Machine): boolean
}

export interface Hint {
  source: string
  /** Nothing in a state that lacks it. In a state that `isGuess`, nothing is an error. */
  valueIn(machine: Machine, isGuess?: boolean): number | undefined
}

/** `name` starts each message. */
function checkSyntax(source: string, name: string, example: string): void {
  const refuse = (cause: string): never => {
    throw new BuildError({ message: `${name} ${cause}` })
  }
  const advice = `\nGive a JavaScript expression, such as "${example}".`
  let tree: ReturnType<typeof parse>
  try {
    tree = parse(`(${source}\n)`, { ecmaVersion: 'latest' })
  } catch (error) {
    refuse(`cannot be parsed: ${(error as Error).message.replace(/ \(\d+:\d+\)$/, '')}.${advice}`)
    return
  }
  if (tree.body.length !== 1) refuse(`is not one expression.${advice}`)
  full(tree, ({ type }) => {
    if (type === 'AssignmentExpression' || type === 'UpdateExpression')
      refuse('changes a value.\nCompare with ===.')
  })
}

function stateOf({ engine }: Machine): string {
  const shown = JSON.stringify(engine.getState()) ?? 'undefined'
  return `The state was ${shown.slice(0, 200)}${shown.length > 200 ? '…' : ''}`
}

/** An expression over `state`. The game's top-level names and the engine's are in reach too. */
function parseExpression(source: string, role: string, example: string): (machine: Machine) => unknown {
  const name = `The ${role} "${source}"`
  checkSyntax(source, name, example)
  // `state` is a parameter of the inner function, so that reading it never goes through `with`.
  const bind = new Function('scope', `with (scope) return (state) => (${source}\n)`)
  const bound = new WeakMap<Machine, (state: unknown) => unknown>()
  return (machine) => {
    if (!bound.has(machine)) {
      const scope = Object.create(null)
      const gamesFirst = machine.variables.toSorted((a, b) => +(a.owner === 'kit') - +(b.owner === 'kit'))
      for (const { name, get } of gamesFirst) {
        if (source.includes(name) && !(name in scope)) Object.defineProperty(scope, name, { get })
      }
      bound.set(machine, bind(scope))
    }
    try {
      return bound.get(machine)!(machine.engine.getState())
    } catch (error) {
      const advice = error instanceof TypeError ? '\nUse ?. for a part that some states do not have.' : ''
      throw new BuildError({ message: `${name} threw ${error}.\n${stateOf(machine)}${advice}` })
    }
  }
}

export function parseGoal(source: string): Condition {
  const evaluate = parseExpression(source, 'goal', 'state.score >= 10')
  return { source, holdsIn: (machine) => !!evaluate(machine) }
}

export function parseAlways(source: string): Condition {
  const evaluate = parseExpression(source, 'invariant', 'state.lives >= 0')
  return { source, holdsIn: (machine) => !!evaluate(machine) }
}

export function parseHint(source: string): Hint {
  const evaluate = parseExpression(source, 'hint', 'state.hero.x')
  function numberIn(machine: Machine): number | undefined {
    const value = evaluate(machine) ?? Number.NaN
    if (typeof value === 'number' || typeof value === 'boolean')
      return Number.isFinite(+value) ? +value : undefined
    const shown = inspect(value, { depth: 0, breakLength: Infinity }).slice(0, 100)
    throw new BuildError({
      message: `The hint "${source}" is ${shown}, which is not a number.\nGive one that grows as the goal nears, such as "state.hero.x".`,
    })
  }
  return {
    source,
    valueIn(machine, isGuess) {
      try {
        return numberIn(machine)
      } catch (error) {
        if (!isGuess) throw error
      }
    },
  }
}
