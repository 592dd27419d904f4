/** One thing that a zip pays for. */
export interface SizeRow {
  name: string
  /** `page` is the HTML, the unpacker and the zip's container. */
  kind: 'code' | 'art' | 'song' | 'map' | 'data' | 'engine' | 'package' | 'page'
  /** As in `Origin`. */
  file?: string
  /** Compressed. */
  bytes: number
}
