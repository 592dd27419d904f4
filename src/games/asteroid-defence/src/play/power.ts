import { nearest } from '../geometry.ts'
import { socketsPerSolar, structureRules } from '../rules.ts'
import type { Structure } from '../state.ts'

export function needsPower({ kind }: Structure): boolean {
  return kind === 'miner' || kind === 'turret'
}

export function solarInReach(place: Point, among = state.structures): Structure | undefined {
  const solars = among.filter(({ kind }) => kind === 'solar')
  // `nearest` measures to a body's edge, and the ring of reach is drawn around its centre.
  return nearest(place, solars, structureRules.solar.reach - structureRules.solar.radius)
}

/** Each powered structure with the solar station that feeds it. The oldest structures are plugged in first. */
export function powerGrid(): Map<Structure, Structure> {
  const grid = new Map<Structure, Structure>()
  let withSockets = state.structures
  for (const structure of state.structures.filter(needsPower)) {
    const solar = solarInReach(structure, withSockets)
    if (!solar) continue
    grid.set(structure, solar)
    if (socketsInUse(grid, solar) === socketsPerSolar)
      withSockets = withSockets.filter((each) => each !== solar)
  }
  return grid
}

export function socketsInUse(grid: Map<Structure, Structure>, solar: Structure): number {
  return [...grid.values()].filter((source) => source === solar).length
}
