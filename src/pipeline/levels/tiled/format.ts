// Tiled's JSON format, as far as it is read. XML files are put into this shape first.
export interface Property {
  name: string
  type?: string
  value: unknown
}

interface Described {
  name?: string
  /** Tiled 1.9 called the type this. */
  class?: string
  properties?: Property[] | Record<string, unknown>
}

export interface TiledObject extends Described {
  id?: number
  type?: string
  x?: number
  y?: number
  width?: number
  height?: number
  rotation?: number
  gid?: number
  ellipse?: boolean
  polygon?: { x: number; y: number }[]
  polyline?: { x: number; y: number }[]
  text?: { text: string }
  template?: string
}

export interface Chunk {
  x?: number
  y?: number
  width?: number
  height?: number
  data?: string | number[]
}

export interface TiledLayer extends Described, Chunk {
  type: string
  visible?: boolean
  opacity?: number
  offsetx?: number
  offsety?: number
  parallaxx?: number
  parallaxy?: number
  tintcolor?: string
  mode?: string
  compression?: string
  chunks?: Chunk[]
  objects?: TiledObject[]
  layers?: TiledLayer[]
  image?: string
  transparentcolor?: string
  repeatx?: boolean
  repeaty?: boolean
}

export interface TiledTile extends Described, Omit<Chunk, 'data'> {
  id: number
  type?: string
  image?: string
  animation?: { tileid: number; duration: number }[]
  objectgroup?: TiledLayer
}

export interface TiledSet extends Described {
  firstgid?: number
  source?: string
  image?: string
  tilewidth?: number
  tileheight?: number
  margin?: number
  spacing?: number
  transparentcolor?: string
  tileoffset?: { x?: number; y?: number }
  tilerendersize?: string
  objectalignment?: string
  tiles?: TiledTile[] | Record<string, Omit<TiledTile, 'id'>>
}

export interface TiledMap extends Described {
  orientation?: string
  renderorder?: string
  infinite?: boolean
  width?: number
  height?: number
  tilewidth?: number
  tileheight?: number
  backgroundcolor?: string
  layers?: TiledLayer[]
  tilesets?: TiledSet[]
}

export interface Template {
  object?: TiledObject
  tileset?: TiledSet
}
