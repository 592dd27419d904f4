import type { Engine } from '../game/copy.ts'

/** Pauses, slows and scrubs the scene, whether SMIL or the game's own steps drive it. Times are in milliseconds. */
export interface Transport {
  paused: boolean
  speed: number
  set(change: { paused?: boolean; speed?: number }): void
  time(): number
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

export function createTransport(current: () => Engine | undefined): Transport {
  /** Where a scene stands that has been taken over from the browser, as SMIL has only one speed. */
  let driven: number | undefined
  let frame = 0
  let justLoaded = false

  function show(engine: Engine, time: number): void {
    driven = time
    engine.cancelEnd()
    setTimelines(engine.stage, time, true)
  }

  function advance(engine: Engine, elapsed: number): void {
    const { $time: length, $onEnd: onEnd, $rendering: broken } = engine.scene
    const time = transport.time() + elapsed
    show(engine, onEnd ? Math.min(time, length) : length && time % length)
    if (onEnd && time >= length && !broken) engine.mutate(onEnd)
  }

  function drive(): void {
    cancelAnimationFrame(frame)
    if (transport.paused || driven === undefined) return
    const before = performance.now()
    frame = requestAnimationFrame(() => {
      const engine = current()
      if (!engine || driven === undefined) return
      advance(engine, Math.min(performance.now() - before, 100) * transport.speed)
      drive()
    })
  }

  function apply(engine: Engine, time: number): void {
    engine.tools.speed = transport.paused ? 0 : transport.speed
    const isAltered = transport.paused || transport.speed !== 1
    if (!engine.scene.$onStep && (isAltered || driven !== undefined)) show(engine, time)
    drive()
  }

  const transport: Transport = {
    paused: false,
    speed: 1,
    set(change) {
      Object.assign(transport, change)
      const engine = current()
      if (engine) apply(engine, transport.time())
    },
    time() {
      const engine = current()
      if (!engine) return 0
      const { $time: length, $onEnd: onEnd, $onStep: onStep } = engine.scene
      if (!onStep && driven !== undefined) return driven
      const time = onStep
        ? engine.clockTime()
        : (engine.stage.querySelector('svg')?.getCurrentTime() ?? 0) * 1000
      return onEnd ? Math.min(time, length) : length && time % length
    },
    seek(time) {
      transport.set({ paused: true })
      const engine = current()
      if (!engine) return
      const within = Math.max(Math.min(time, engine.scene.$time), 0)
      if (engine.scene.$onStep) engine.clock.$steps = Math.round((within * engine.stepsPerSecond) / 1000)
      else show(engine, within)
    },
    step() {
      transport.set({ paused: true })
      const engine = current()
      if (!engine) return
      if (engine.scene.$onStep) engine.step()
      else advance(engine, 1000 / engine.stepsPerSecond)
    },
    onLoad(engine) {
      justLoaded = true
      engine.tools.speed = transport.paused ? 0 : transport.speed
    },
    onDraw() {
      const engine = current()!
      // An edit to a paused scene shows at the very time that is being looked at.
      const time = justLoaded && transport.paused ? Math.min(driven ?? 0, engine.scene.$time) : 0
      justLoaded = false
      driven = undefined
      apply(engine, time)
    },
  }
  return transport
}
