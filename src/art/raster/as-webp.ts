import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import makeEncoder, { type WebPModule } from '@jsquash/webp/codec/enc/webp_enc.js'
import { defaultOptions } from '@jsquash/webp/meta.js'
import { PNG } from 'pngjs'
import { chunksOf } from './png.ts'
import type { Raster } from './types.ts'

/** The encoder takes seconds over more, and such a picture seldom fits a zip. */
const mostPixels = 300_000
/** WebP's own limit. */
const longestSide = 16_383

let encoder: Promise<WebPModule> | undefined

/** The build without SIMD, which runs on every machine and so gives the same bytes on each. */
function loadEncoder(): Promise<WebPModule> {
  const file = createRequire(import.meta.url).resolve('@jsquash/webp/codec/enc/webp_enc.wasm')
  return makeEncoder({ wasmBinary: new Uint8Array(readFileSync(file)).buffer })
}

/** A PNG's pixels as a lossless WebP. Nothing if it has more than pixels of 8 bits, such as a colour profile or frames. */
export async function asWebp({ bytes, width, height }: Raster): Promise<Buffer | undefined> {
  const chunks = chunksOf(bytes)
  const depth = chunks[0].data[8]
  const isPlain = depth <= 8 && chunks.every(({ type }) => /^(IHDR|PLTE|tRNS|IDAT|IEND)$/.test(type))
  if (!isPlain || width * height > mostPixels || Math.max(width, height) > longestSide) return
  let pixels: Buffer
  try {
    pixels = PNG.sync.read(bytes).data
  } catch {
    // A browser may still draw part of it.
    return
  }
  encoder ??= loadEncoder()
  const options = { ...defaultOptions, lossless: 1, quality: 100, method: 6 }
  const webp = (await encoder).encode(new Uint8Array(pixels), width, height, options)
  return webp ? Buffer.from(webp) : undefined
}
