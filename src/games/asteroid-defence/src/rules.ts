// The numbers that balance the game. Distances are in the world's pixels, and rates are per second.

/** The world reaches this far from the base, each way. */
export const worldEdge = 600

export const structureRules = {
  base: { cost: 0, health: 500, radius: 26, reach: 0 },
  miner: { cost: 30, health: 40, radius: 14, reach: 40 },
  solar: { cost: 40, health: 60, radius: 18, reach: 115 },
  turret: { cost: 50, health: 90, radius: 16, reach: 130 },
}

export type StructureKind = keyof typeof structureRules

export const tools = ['miner', 'solar', 'turret'] as const
export type Tool = (typeof tools)[number]

export const startingMinerals = 140
/** The base earns a little by itself, so that a player with no miners is never stuck. */
export const baseIncome = 0.5
export const miningRate = 1.5
export const repairRate = 2
export const socketsPerSolar = 4

export const turretRules = { turnRate: 300, reload: 0.5, damage: 5 }
export const shotSpeed = 320

/** Each range is more than twice the ship's turning radius, so one that circles its target keeps hitting it. */
export const shipRules = {
  raider: { health: 20, radius: 12, speed: 62, turnRate: 110, range: 75, reload: 1, damage: 3 },
  cruiser: { health: 110, radius: 20, speed: 38, turnRate: 55, range: 95, reload: 1.2, damage: 9 },
  flagship: { health: 700, radius: 38, speed: 26, turnRate: 35, range: 110, reload: 0.5, damage: 12 },
}

export type ShipKind = keyof typeof shipRules

export const waves: Partial<Record<ShipKind, number>>[] = [
  { raider: 2 },
  { raider: 4 },
  { raider: 4, cruiser: 1 },
  { raider: 9 },
  { raider: 5, cruiser: 3 },
  { raider: 12, cruiser: 2 },
  { raider: 8, cruiser: 6 },
  { raider: 14, cruiser: 4, flagship: 1 },
]

export const secondsBetweenWaves = 25
