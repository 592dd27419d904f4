export interface Step {
  action:
    | 'check layout'
    | 'read settings'
    | 'parse'
    | 'read JSON'
    | 'warn of'
    | 'declare globals'
    | 'check types'
    | 'optimise'
    | 'bundle'
    | 'pack'
    | 'write zip'
    | 'remove zip'
  file?: string
}

export interface Branch {
  order: 'serial' | 'parallel'
  children: PlanNode[]
}

export type PlanNode = Step | Branch

function branch(order: Branch['order'], children: PlanNode[]): PlanNode {
  return children.length === 1 ? children[0] : { order, children }
}

/** Each child starts when the one before it has succeeded. */
export function serial(...children: PlanNode[]): PlanNode {
  return branch('serial', children)
}

/** All children run, so that one build shows all of their errors. */
export function parallel(...children: PlanNode[]): PlanNode {
  return branch('parallel', children)
}

export function stepName({ action, file }: Step): string {
  return file ? `${action} ${file}` : action
}

/** Draws plans as a nomnoml graph, with an arrow to each step from those that it waits for. */
export function toNomNoml(plans: readonly { game: string; steps: PlanNode }[]): string {
  if (!plans.length) return '[Nothing to do]'
  const lines = ['#direction: right']
  const connect = (game: string, node: PlanNode, after: string[]): string[] => {
    if ('action' in node) {
      const box = `[${`${game}: ${stepName(node)}`.replace(/[[\]|;#\\]/g, '\\$&')}]`
      lines.push(...after.map((earlier) => `${earlier} -> ${box}`))
      return [box]
    }
    if (node.order === 'parallel') return node.children.flatMap((child) => connect(game, child, after))
    return node.children.reduce((earlier, child) => connect(game, child, earlier), after)
  }
  for (const { game, steps } of plans) connect(game, steps, ['[<start> start]'])
  return lines.join('\n')
}
