import { type Box, type Matrix, transformBox } from '../../art/index.ts'
import type { Art, SceneNode, TileMap } from '../../engine/src/inside.ts'
import type { Engine } from '../sandbox/program.ts'
import type { Area } from './area.ts'

/** The part of a map that an area of its viewport shows, if any. */
export function shownPart(
  engine: Engine,
  map: TileMap,
  matrix: Matrix,
  { left, top, right, bottom }: Area,
): Box | undefined {
  const seen = transformBox([...engine.inverseOf(matrix)], [left, top, right, bottom])
  const part = engine.snappedWithin([...seen], 1e-6, engine.reachOf(map))
  return part[0] < part[2] && part[1] < part[3] ? part : undefined
}

/** One tile or particle, as a node that a game could have made by itself. */
export interface Piece {
  kind: 'tile' | 'particle'
  art?: Art
  color?: string
  width: number
  height: number
  opacity: number
  /** From its own space, which is centred on it, to that of its map or its burst. */
  matrix: Matrix
}

export function tilesIn(engine: Engine, map: TileMap, part: Box, time: number): Piece[] {
  const pieces: Piece[] = []
  engine.eachShownTile(map, [...part], time, (art, left, bottom, flips, opacity) => {
    const [[width, height], a, d] = [art, flips & 1 ? -1 : 1, flips & 2 ? -1 : 1]
    const matrix: Matrix =
      flips & 4
        ? [0, d, a, 0, left + height / 2, bottom - width / 2]
        : [a, 0, 0, d, left + width / 2, bottom - height / 2]
    pieces.push({ kind: 'tile', art, width, height, opacity, matrix })
  })
  return pieces
}

export function particlesOf(engine: Engine, { $about }: SceneNode, time: number): Piece[] {
  if (!$about?.particles) return []
  const { start, options } = $about.particles
  const { art } = options
  const pieces: Piece[] = []
  engine.eachParticle(start, options, time, (x, y, size, opacity, color) => {
    const scale = art ? size / art[0] : 1
    const own = art ? { art, width: art[0], height: art[1] } : { color, width: size, height: size }
    pieces.push({ kind: 'particle', ...own, opacity, matrix: [scale, 0, 0, scale, x, y] })
  })
  return pieces
}
