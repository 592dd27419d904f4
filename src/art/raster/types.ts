/** A PNG or WebP file, without the chunks that do not change its picture. */
export interface Raster {
  type: 'image/png' | 'image/webp'
  width: number
  height: number
  bytes: Buffer
}
