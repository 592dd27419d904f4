/** Far above real art, and low enough that a file past one is refused at once. docs/content.md lists them. */
export const limits = {
  /** A file, and an SVG once its entities are expanded or its links embedded. */
  bytes: 10_000_000,
  depth: 256,
  entityDepth: 32,
  /** Counting each copy that `<use>` makes. */
  elements: 200_000,
  /** Either side of a raster picture. */
  pixels: 16_384,
}
