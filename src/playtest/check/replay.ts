import type { Input } from '../player/input.ts'
import { toWindow } from '../player/window.ts'
import type { Machine } from '../sandbox/machine.ts'
import { isFault, type Observation } from './findings.ts'
import type { Evidence, Inquiry, Task } from './inquiry.ts'

/** A fresh copy of a game, played from the start with no snapshot ever restored: just as a test would play it. */
export class Playthrough {
  readonly inputs: Input[] = []
  /** It is absent if the game's top level threw. */
  machine?: Machine
  /** The hash of the latest sound state. */
  state = 0
  /** What was observed after the latest input. */
  observed: Observation[]

  private readonly copyInputs = (): Input[] => [...this.inputs]

  constructor(private readonly inquiry: Inquiry) {
    inquiry.playing = this.copyInputs
    this.observed = inquiry.attempt(() => {
      this.machine = inquiry.start()
      this.machine.engine.player.restart()
      return this.look(this.machine)
    })
  }

  get broken(): boolean {
    return this.observed.some(isFault)
  }

  /** Whether a player could give this input now. With others taken out before it, a tap may be off screen. */
  allows(input: Input): boolean {
    const { engine, size } = this.machine!
    if ('type' in input) return engine.focus.$stops.filter((stop) => stop.$field).length > (input.field ?? 0)
    if (!('viewport' in input)) return true
    const view = engine.scene.$viewports[input.viewport]
    const [x, y] = view ? toWindow(view, size, input.x, input.y) : [-1, -1]
    return x >= 0 && y >= 0 && x <= size.width && y <= size.height
  }

  play(input: Input): void {
    this.inputs.push(input)
    this.inquiry.playing = this.copyInputs
    this.observed = this.inquiry.attempt(() => {
      this.machine!.engine.player.playInput(input)
      return this.look(this.machine!)
    })
  }

  private look(machine: Machine): Observation[] {
    const observed = this.inquiry.look(machine)
    if (!observed.some(isFault)) this.state = this.inquiry.hashState(machine)
    return observed
  }
}

/** Plays inputs until the thing with a signature is observed, and gives it with the inputs that it took. */
export function* reproduce(
  inquiry: Inquiry,
  signature: string,
  inputs: readonly Input[],
): Task<Evidence | undefined> {
  const run = new Playthrough(inquiry)
  for (let index = 0; ; index++) {
    const match = run.observed.find((each) => each.signature === signature)
    if (match) return { ...match, inputs: run.inputs }
    if (run.broken || index === inputs.length || !run.allows(inputs[index])) return
    yield
    run.play(inputs[index])
  }
}

/** The hash of the state that some inputs lead to, if they can all be played. */
export function* stateAfter(inquiry: Inquiry, inputs: readonly Input[]): Task<number | undefined> {
  const run = new Playthrough(inquiry)
  for (const input of inputs) {
    if (run.broken || !run.allows(input)) return
    yield
    run.play(input)
  }
  return run.broken ? undefined : run.state
}
