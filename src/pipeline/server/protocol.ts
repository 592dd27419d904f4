// What the server and a game's page say to each other.

import type { Problem } from '../../problem.ts'
import type { Content } from '../project/game.ts'
import type { Size } from '../watch/workshop.ts'
import type { PlaceMap } from './place-map.ts'

export interface ShownProblem extends Problem {
  /** The source around `line`. */
  excerpt?: { firstLine: number; lines: string[] }
}

export interface Code {
  id: string
  /** The body of a function that makes a copy of the game and returns the exports of `hot-reload/src/entry.ts`. */
  body: string
  /** A hash of the HTML around it. */
  page: string
  content: Content[]
}

export interface Status {
  problems: ShownProblem[]
  /** Its release is being made. */
  building: boolean
  size?: Size
  hasZip: boolean
}

/** What a page is served with, so that it plays before its socket opens. */
export interface Opening {
  game: string
  code?: Code
  status: Status
}

/** A place in a build's code, from 1. */
export interface Frame {
  /** The build's id, or in a page game the file's path. */
  build: string
  line: number
  column: number
}

export type ToPage =
  | { type: 'code'; code: Code }
  | { type: 'status'; status: Status }
  | { type: 'located'; ticket: number; problem: ShownProblem }

export interface Thrown {
  ticket: number
  message: string
  frames: Frame[]
}

export type FromPage = Thrown | { warning: string }

export interface ListedFinding {
  file: string
  kind: string
  message: string
  inputs: unknown[]
  map?: PlaceMap
}
