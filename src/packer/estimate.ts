import { deflateRawSync } from 'node:zlib'
import { usualModel } from './unpacker/model.ts'
import { bitsByByte, subjectOf } from './unpacker/predict.ts'

/** Roughly what some code costs in a zip, with no search: the mean of what deflate and the unpacker make of it. */
export function estimateBytes(code: string): number {
  const bytes = Buffer.from(code)
  const bits = bitsByByte(subjectOf(bytes), usualModel).reduce((sum, each) => sum + each, 0)
  return (bits / 8 + deflateRawSync(bytes).length) / 2
}
