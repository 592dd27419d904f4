import type { World } from '../../pipeline/stand-in/world.ts'
import type { Machine } from '../sandbox/machine.ts'
import type { Engine } from '../sandbox/program.ts'
import type { Heap, Image } from './heap.ts'

/** A whole machine as it stood just before a render, so that rendering again gives the same scene. */
export interface Snapshot {
  /** Covers the game's memory, its saves and the random position. Clocks are left out, or no state would recur. */
  identity: number
  image: Image
  world: World
  position: number
  audioContext: AudioContext
  beat: number
  beatStart: number
  age: number
  recentKeys: string
  pointerX: number
  pointerY: number
  now: number
  playback: Engine['playback']
  startedSounds: number[]
  /** The last scene's, from which transitions start and the focus passes. */
  keyed: Engine['keyed']['$shown']
  focus: Engine['focus']
  mouse: Engine['mouse']['$at']
}

type Surroundings = Omit<
  Snapshot,
  'identity' | 'image' | 'world' | 'position' | 'playback' | 'startedSounds' | 'keyed'
>

/** The clocks and the devices, which time and input change with no render. */
export function surroundingsOf(engine: Engine): Surroundings {
  return {
    audioContext: engine.audioContext,
    beat: engine.beat,
    beatStart: engine.nextBeat.$start,
    age: engine.player.timing.age,
    now: engine.gameClock.$now,
    recentKeys: engine.polled.$recentKeys,
    pointerX: engine.polled.$pointerX,
    pointerY: engine.polled.$pointerY,
    focus: { ...engine.focus },
    mouse: engine.mouse.$at,
  }
}

export function takeSnapshot({ engine, world }: Machine, heap: Heap): Snapshot {
  const image = heap.capture()
  const position = engine.generator.$position
  for (const [key, value] of world.storage) image.hash.text(key).text(value)
  return {
    identity: image.hash.whole(position).finish(),
    image,
    world: { ...world },
    position,
    ...surroundingsOf(engine),
    playback: { ...engine.playback },
    startedSounds: engine.lastingSounds.$started,
    keyed: engine.keyed.$shown,
  }
}

/** Puts a machine back. It must then render, as a callback may close over things that only its own render makes. */
export function restoreSnapshot({ engine, world }: Machine, heap: Heap, snapshot: Snapshot): void {
  heap.restore(snapshot.image)
  Object.assign(world, snapshot.world)
  engine.generator.$position = snapshot.position
  engine.useContext(snapshot.audioContext)
  engine.audio.$running = !!snapshot.audioContext
  engine.setBeat(snapshot.beat)
  engine.nextBeat.$start = snapshot.beatStart
  engine.player.timing.age = snapshot.age
  engine.player.releaseAll()
  engine.polled.$recentKeys = snapshot.recentKeys
  engine.polled.$pointerX = snapshot.pointerX
  engine.polled.$pointerY = snapshot.pointerY
  engine.gameClock.$now = snapshot.now
  Object.assign(engine.playback, snapshot.playback)
  engine.lastingSounds.$started = snapshot.startedSounds
  engine.keyed.$shown = snapshot.keyed
  Object.assign(engine.focus, snapshot.focus)
  engine.mouse.$at = snapshot.mouse
  engine.questions.$asked = []
}
