import type { Change } from '../scene/model.ts'
import type { GameObject } from '../toolkit/object-types.ts'
import type { Solids, TileRules } from '../world/tile-types.ts'

/** Where the devtools plug in. Only debug builds read it. */
export interface Tools {
  /** Runs after each scene is put on the page. */
  afterDraw?: () => void
  /** These run before and after the engine lets a game change its state. The second is left out if that throws. */
  beforeChange?: () => void
  afterChange?: () => void
  /** Runs when stored state is passed over: with nothing for another version, or with what its render threw. */
  onDiscard?: (thrown?: unknown) => void
  /** A tool moves the game's clock, and the page's time does not. */
  drivesClock?: boolean
  /** The game's `render` is running. Unlike `scene.$rendering`, a throw ends this. */
  describing?: boolean
  /** What the clock read in the latest render, and whether that was only for a new answer to a question. */
  renderedAt?: number
  answering?: boolean
  /** By key, the flights that transitions take in place of working out their own. */
  flights?: ReadonlyMap<string | number, Change[]>
  /** Runs after each `moveAmong`. */
  afterMove?: (object: GameObject, solids: Solids, rules: TileRules) => void
  /** Multiplies the speed of real-time scenes. */
  speed: number
}

export const tools: Tools = { speed: 1 }
