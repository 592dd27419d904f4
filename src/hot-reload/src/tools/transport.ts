import type { Engine } from '../game/copy.ts'
import { type Span, spanAt } from './span.ts'

/**
 * Pauses, slows and scrubs the scene and the game's clock, whether SMIL or the game's own steps drive them. Times are in
 * milliseconds from the start of the scene's own timeline.
 */
export interface Transport {
  paused: boolean
  speed: number
  set(change: { paused?: boolean; speed?: number }): void
  time(): number
  /** It stays as it is while the game is paused, so that the ruler does not slide under a scrub. */
  span(): Span
  seek(time: number): void
  /** Moves on by one sixtieth of a second. */
  step(): void
  onLoad(engine: Engine): void
  onDraw(): void
}

/** Sets a scene's markup to a time. Firefox keeps one timeline on the outermost `<svg>`, and Chromium one on each. */
export function setTimelines(holder: ParentNode, time: number, paused: boolean): void {
  for (const svg of holder.querySelectorAll('svg')) {
    if (paused) svg.pauseAnimations()
    else svg.unpauseAnimations()
    svg.setCurrentTime(time / 1000)
  }
}

/** How long the scene's own timeline has run. */
function ageOf({ now, scene }: Engine): number {
  return now() - scene.$timeline.$start || 0
}

/** Draws the same scene again with the SVG's time 0 at another reading of the clock, as SMIL has no time before that. */
function rebase(engine: Engine, origin: number): void {
  engine.gameClock.$origin = origin
  if (!engine.scene.$onStep) engine.stage.innerHTML = engine.compile()
}

/** Takes the clock and the scene over from the browser, as SMIL has only one speed, and holds them at an age. */
function show(engine: Engine, age: number): void {
  const { gameClock, scene, tools } = engine
  tools.drivesClock = true
  engine.now()
  gameClock.$now = scene.$timeline.$start + age
  engine.cancelEnd()
  engine.setAlarm()
  if (gameClock.$now < gameClock.$origin) rebase(engine, gameClock.$now)
  setTimelines(engine.stage, gameClock.$now - gameClock.$origin, true)
  engine.afterDraw()
}

function advance(engine: Engine, elapsed: number): void {
  const { scene, gameClock } = engine
  const age = ageOf(engine) + elapsed
  const ends = scene.$onEnd && age >= scene.$time
  show(engine, ends ? scene.$time : age)
  if (ends) engine.mutate(scene.$onEnd)
  else if (scene.$alarms[0]?.[0] <= gameClock.$now) engine.mutate(scene.$alarms[0][1])
}

export function createTransport(current: () => Engine | undefined): Transport {
  let frame = 0
  /** The age of the scene that the last copy of the game was showing. */
  let ageBeforeLoad: number | undefined
  let shownAge = 0
  let span: Span | undefined

  /** A scene that threw as it rendered has no timeline. */
  const sound = (): Engine | undefined => (current()?.scene.$rendering ? undefined : current())

  function drive(): void {
    cancelAnimationFrame(frame)
    if (transport.paused || !current()?.tools.drivesClock) return
    const before = performance.now()
    frame = requestAnimationFrame(() => {
      const engine = sound()
      if (!engine?.tools.drivesClock || engine.scene.$onStep) return
      advance(engine, Math.min(performance.now() - before, 100) * transport.speed)
      drive()
    })
  }

  function apply(engine: Engine, age: number): void {
    engine.tools.speed = transport.paused ? 0 : transport.speed
    const isAltered = transport.paused || transport.speed !== 1
    if (!engine.scene.$onStep && (isAltered || engine.tools.drivesClock)) show(engine, age)
    shownAge = transport.time()
    drive()
  }

  const transport: Transport = {
    paused: false,
    speed: 1,
    set(change) {
      if (!transport.paused) span = undefined
      Object.assign(transport, change)
      const engine = sound()
      if (engine) apply(engine, ageOf(engine))
    },
    time() {
      const engine = sound()
      if (!engine) return 0
      const { $time: length, $onEnd: onEnd, $onStep: onStep } = engine.scene
      if (transport.span().lasts) return ageOf(engine)
      const age = onStep ? engine.clockTime() : Math.round(ageOf(engine) * 1e6) / 1e6
      return onEnd || age === length ? Math.min(age, length) : length && age % length
    },
    span() {
      const engine = sound()
      if (!engine) return { from: 0, to: 0, lasts: false, startOf: () => 0 }
      if (span?.lasts && ageOf(engine) > span.to + (transport.paused ? 1 : 0)) span = undefined
      span ??= spanAt(engine, engine.now())
      return span
    },
    seek(time) {
      transport.set({ paused: true })
      const engine = sound()
      if (!engine) return
      const { from, to } = transport.span()
      const within = Math.max(Math.min(time, to), from)
      const { scene, clock, gameClock, stepsPerSecond } = engine
      if (scene.$onStep) {
        const wanted = scene.$timeline.$start + within
        if (wanted < gameClock.$origin) rebase(engine, wanted)
        clock.$steps = Math.round(((wanted - gameClock.$origin) * stepsPerSecond) / 1000)
        gameClock.$now = gameClock.$origin + engine.clockTime()
      } else show(engine, within)
      shownAge = within
    },
    step() {
      transport.set({ paused: true })
      const engine = sound()
      if (!engine) return
      if (engine.scene.$onStep) {
        engine.step()
        span = undefined
      } else advance(engine, 1000 / engine.stepsPerSecond)
      shownAge = transport.time()
    },
    onLoad(engine) {
      ageBeforeLoad = shownAge
      engine.tools.speed = transport.paused ? 0 : transport.speed
      engine.tools.drivesClock = transport.paused
    },
    onDraw() {
      const engine = current()!
      const { scene, gameClock, tools } = engine
      if (span && (ageBeforeLoad !== undefined || !(scene.$onStep && transport.paused))) span = undefined
      // An edit to a paused scene shows at the very time that is being looked at.
      const kept = transport.paused && !scene.$onStep ? Math.min(ageBeforeLoad ?? 0, scene.$time) : 0
      ageBeforeLoad = undefined
      if (kept > 0) {
        scene.$timeline.$start = gameClock.$now - kept
        rebase(engine, scene.$timeline.$start)
      }
      if (tools.drivesClock && (scene.$onStep || (!transport.paused && transport.speed === 1))) {
        tools.drivesClock = false
        engine.now()
        engine.setAlarm()
      }
      tools.speed = transport.paused ? 0 : transport.speed
      if (transport.paused || transport.speed !== 1) apply(engine, gameClock.$now - scene.$timeline.$start)
    },
  }
  return transport
}
