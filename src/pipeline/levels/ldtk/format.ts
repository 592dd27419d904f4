// LDtk's JSON format, as far as it is read.

export interface Field {
  __identifier: string
  __type: string
  __value: unknown
}

interface Entity {
  __identifier: string
  __pivot?: number[]
  iid?: string
  px: number[]
  width: number
  height: number
  fieldInstances?: Field[]
}

interface Tile {
  px: number[]
  src: number[]
  f?: number
  a?: number
}

export interface LdtkLayer {
  __identifier: string
  __type: string
  __cWid: number
  __cHei: number
  __gridSize: number
  __opacity?: number
  __pxTotalOffsetX?: number
  __pxTotalOffsetY?: number
  __tilesetDefUid?: number | null
  layerDefUid: number
  visible?: boolean
  intGridCsv?: number[]
  gridTiles?: Tile[]
  autoLayerTiles?: Tile[]
  entityInstances?: Entity[]
}

export interface LdtkLevel {
  identifier: string
  pxWid: number
  pxHei: number
  worldX?: number
  worldY?: number
  __bgColor?: string
  bgRelPath?: string | null
  externalRelPath?: string | null
  fieldInstances?: Field[]
  layerInstances: LdtkLayer[] | null
}

export interface Project {
  defaultGridSize?: number
  levels?: LdtkLevel[]
  worlds?: { levels: LdtkLevel[] }[]
  defs?: {
    layers?: {
      uid: number
      intGridValues?: { value: number; identifier: string | null }[]
      parallaxFactorX?: number
      parallaxFactorY?: number
      tilePivotX?: number
      tilePivotY?: number
    }[]
    tilesets?: {
      uid: number
      identifier: string
      relPath: string | null
      embedAtlas?: string | null
      tileGridSize: number
      spacing?: number
      padding?: number
      enumTags?: { enumValueId: string; tileIds: number[] }[]
    }[]
  }
}
