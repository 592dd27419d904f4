import type { Engine } from '../game/copy.ts'

const lookMilliseconds = 100
/** A real-time scene is compared twice a frame, which for a state of more characters than this would slow it. */
const largestRealTimeState = 50_000

const advice =
  'was changed outside a callback, such as after an await or in a timer, so no render follows it.\n' +
  'Wrap the change in mutate(() => …). To wait, call onTime from render.'

/** The path to the first difference between two JSON values. */
function differenceIn(before: unknown, after: unknown, path: string): string {
  if (typeof before !== 'object' || typeof after !== 'object' || !before || !after || Array.isArray(after))
    return path
  const [was, is] = [before, after] as Record<string, unknown>[]
  const key = Object.keys({ ...was, ...is }).find(
    (each) => JSON.stringify(was[each]) !== JSON.stringify(is[each]),
  )
  return key === undefined ? path : differenceIn(was[key], is[key], `${path}.${key}`)
}

/** Warns of each part of `state` that changes while the engine is not running a callback. It gives a way to follow a copy. */
export function watchForStrayChanges(warn: (warning: string) => void): (engine: Engine) => void {
  let engine: Engine | undefined
  let known: { json: string; audio: string } | undefined
  let length = 0
  const warned = new Set<string>()

  function read({ getState, beat, audioContext }: Engine): typeof known {
    try {
      // `audioReady` and `renderBeat` are callbacks too, and these show that one has run.
      return { json: JSON.stringify(getState()) ?? 'null', audio: `${beat} ${!!audioContext}` }
    } catch {
      // It is not JSON, which `check` reports.
    }
  }

  function look(): void {
    const before = known
    if (!before) return
    known = read(engine!)
    if (!known || known.json === before.json || known.audio !== before.audio) return
    const path = differenceIn(JSON.parse(before.json), JSON.parse(known.json), 'state')
    if (!warned.has(path)) warn(`${path} ${advice}`)
    warned.add(path)
  }

  setInterval(look, lookMilliseconds)
  return (copy) => {
    engine = copy
    known = undefined
    length = 0
    warned.clear()
    copy.tools.beforeChange = () => {
      look()
      known = undefined
    }
    copy.tools.afterChange = () => {
      if (copy !== engine || (copy.scene.$onStep && length > largestRealTimeState)) return
      known = read(copy)
      length = known?.json.length ?? 0
    }
  }
}
