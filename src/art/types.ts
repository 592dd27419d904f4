/** A picture as the engine draws it. Plain JSON, so that it can be cached. */
export interface Drawing {
  /** In CSS pixels. */
  width: number
  height: number
  /**
   * SVG children, centred on the origin and cut off at the canvas, for an HTML parser to read inside a `<g>`.
   * Each id, and each reference to one, starts with `idMark`.
   */
  markup: string
}

/** Stands for a prefix that differs for each picture in a game, which is known only once the game is bundled. */
export const idMark = '\uE000'

/** An art file with all that it needs, so that drawing it does no I/O. */
export interface ArtSource {
  /** Relative to the project, for messages. Its extension gives the format. */
  path: string
  bytes: Uint8Array
  /** The files that it links to, by project-relative path. A missing one is absent. */
  linked: Record<string, Uint8Array>
}

export interface OptimisedDrawing extends Drawing {
  /** Only a forced precision can make this true. */
  visiblyChanged: boolean
  /** What its author should be told, though it can be drawn. */
  warning?: string
}
