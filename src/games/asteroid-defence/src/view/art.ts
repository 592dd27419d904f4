import type { ShipKind, StructureKind } from '../rules.ts'

export const artOf: Record<StructureKind | ShipKind, Art> = {
  base: art_base_svg,
  miner: art_miner_svg,
  solar: art_solar_svg,
  turret: art_turret_svg,
  raider: art_raider_svg,
  cruiser: art_cruiser_svg,
  flagship: art_flagship_svg,
}

// State is stored, so an object names its art in `look` and never holds it.
defineLooks({ ...artOf, asteroid: art_asteroid_svg })
