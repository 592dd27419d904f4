import { parse } from 'acorn'
import { full } from 'acorn-walk'
import { BuildError } from '../../problem.ts'
import type { Machine } from '../sandbox/machine.ts'

export interface Goal {
  source: string
  holdsIn(machine: Machine): boolean
}

function checkSyntax(source: string): void {
  const refuse = (cause: string): never => {
    throw new BuildError({ message: `The goal "${source}" ${cause}` })
  }
  const advice = '\nGive a JavaScript expression, such as "state.score >= 10".'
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

/** An expression over `state`. The game's top-level names and the engine's are in reach too. */
export function parseGoal(source: string): Goal {
  checkSyntax(source)
  // `state` is a parameter of the inner function, so that reading it never goes through `with`.
  const bind = new Function('scope', `with (scope) return (state) => (${source}\n)`)
  const bound = new WeakMap<Machine, (state: unknown) => unknown>()
  return {
    source,
    holdsIn(machine) {
      if (!bound.has(machine)) {
        const scope = Object.create(null)
        for (const { name, get } of machine.variables) {
          if (source.includes(name)) Object.defineProperty(scope, name, { get, configurable: true })
        }
        bound.set(machine, bind(scope))
      }
      const state = machine.engine.getState()
      try {
        return !!bound.get(machine)!(state)
      } catch (error) {
        const shown = JSON.stringify(state) ?? 'undefined'
        const advice = error instanceof TypeError ? '\nUse ?. for a part that some states do not have.' : ''
        throw new BuildError({
          message: `The goal "${source}" threw ${error}.\nThe state was ${shown.slice(0, 200)}${shown.length > 200 ? '…' : ''}${advice}`,
        })
      }
    },
  }
}
