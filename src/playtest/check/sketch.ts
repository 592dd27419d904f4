import type { SceneNode } from '../../engine/src/inside.ts'
import type { Machine } from '../sandbox/machine.ts'
import { isInNode } from '../sight/boxes.ts'

/** Whether the scene takes input that depends on what is drawn, so that a sketch will not do. */
export function dependsOnDrawing(machine: Machine): boolean {
  const { questions, keyed, scene } = machine.engine
  return (
    questions.$asked.length + keyed.$shown.size > 0 ||
    scene.$viewports.some((view) => view.$hitboxes.some(isInNode))
  )
}

/**
 * Gives a render that leaves out all drawing. A game cannot see into a node, so its inputs and callbacks come out
 * the same, and that is all that is wanted of a state whose full render has been checked already.
 */
export function sketcher(machine: Machine, render = machine.engine.renderScene): () => void {
  const { engine } = machine
  const blank = { $children: [] } as unknown as SceneNode
  let sketching = false
  for (const emitter of Object.values(engine.drawing) as ((...values: unknown[]) => unknown)[]) {
    machine.replace(emitter, (a, b, c, d, e, f, g) => (sketching ? blank : emitter(a, b, c, d, e, f, g)))
  }
  return () => {
    sketching = true
    try {
      render()
    } finally {
      sketching = false
      // The toolkit adds some nodes by itself.
      if (blank.$children.length) blank.$children = []
    }
  }
}
