import { along } from './geometry.ts'
import {
  type ShipKind,
  type StructureKind,
  secondsBetweenWaves,
  startingMinerals,
  structureRules,
  type Tool,
} from './rules.ts'

// These are all game objects: plain JSON with the fields that `advance`, `collides` and `drawObject` read. None
// points at another, as a reload would turn that into a copy. Targets and power are worked out when needed.

export interface Body extends Point {
  radius: number
}

export interface Asteroid extends Body {
  look: 'asteroid'
  minerals: number
  rotation: number
  drotation: number
}

export interface Unit<Kind = string> extends Body {
  kind: Kind
  look: Kind
  health: number
  rotation: number
  /** Seconds until it can fire again. */
  reloading: number
}

export type Structure = Unit<StructureKind>

export interface Ship extends Unit<ShipKind> {
  dx: number
  dy: number
}

export interface Spark extends Body {
  dx: number
  dy: number
  ttl: number
  color: string
}

export interface Shot extends Spark {
  damage: number
  hostile: boolean
}

export interface State {
  phase: 'title' | 'playing' | 'won' | 'lost'
  minerals: number
  tool: Tool
  speed: number
  paused: boolean
  camera: Camera
  /** How many waves have set out. */
  wave: number
  nextWave: { seconds: number; bearing: number }
  notice: { words: string; ttl: number } | null
  asteroids: Asteroid[]
  structures: Structure[]
  ships: Ship[]
  shots: Shot[]
  sparks: Spark[]
}

export const version = 1

export function initial(): State {
  return {
    phase: 'title',
    minerals: startingMinerals,
    tool: 'miner',
    speed: 1,
    paused: false,
    camera: { x: 0, y: 0, zoom: 1 },
    wave: 0,
    nextWave: { seconds: secondsBetweenWaves, bearing: 20 },
    notice: null,
    asteroids: scatterAsteroids(),
    structures: [newStructure('base', { x: 0, y: 0 }), newStructure('solar', { x: -52, y: 20 })],
    ships: [],
    shots: [],
    sparks: [],
  }
}

export function newStructure(kind: StructureKind, { x, y }: Point): Structure {
  const { health, radius } = structureRules[kind]
  return { kind, look: kind, x, y, radius, health, rotation: 0, reloading: 0 }
}

function newAsteroid({ x, y }: Point, minerals: number): Asteroid {
  const radius = asteroidRadius(minerals)
  return { look: 'asteroid', x, y, radius, minerals, rotation: random() * 360, drotation: random() * 16 - 8 }
}

export function asteroidRadius(minerals: number): number {
  return 9 + Math.sqrt(minerals) * 0.8
}

/** Two are always within the first solar station's reach. The rest grow richer the further out they lie. */
function scatterAsteroids(): Asteroid[] {
  const asteroids = [newAsteroid({ x: -100, y: -35 }, 220), newAsteroid({ x: -55, y: 92 }, 220)]
  for (let index = 0; index < 32; index++) {
    // Steps of the golden angle spread points evenly, so that no two overlap.
    const place = along(index * 137.5 + random() * 16, 130 + index * 13)
    asteroids.push(newAsteroid(place, 160 + index * 12 + random() * 120))
  }
  return asteroids
}
