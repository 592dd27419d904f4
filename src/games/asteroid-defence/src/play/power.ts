import { apart, nearest } from '../geometry.ts'
import { socketsPerSolar, structureRules } from '../rules.ts'
import type { Structure } from '../state.ts'

/** Each powered structure, with the solar station that feeds it. */
export type Grid = Map<Structure, Structure>

export function needsPower({ kind }: Structure): boolean {
  return kind === 'miner' || kind === 'turret'
}

/** The oldest structures are plugged in first, so a new one never takes another's power. */
export function powerGrid(): Grid {
  const grid: Grid = new Map()
  for (const structure of state.structures.filter(needsPower)) {
    const solar = supplyFor(structure, grid)
    if (solar) grid.set(structure, solar)
  }
  return grid
}

/** The nearest solar station in reach that has a socket to spare. */
export function supplyFor(place: Point, grid: Grid): Structure | undefined {
  const { reach } = structureRules.solar
  const solars = state.structures.filter(
    (each) => each.kind === 'solar' && apart(place, each) <= reach && freeSockets(each, grid),
  )
  return nearest(place, solars)
}

export function freeSockets(solar: Structure, grid: Grid): number {
  let free = socketsPerSolar
  for (const source of grid.values()) if (source === solar) free--
  return free
}
