import type { Packed, PackInput } from '../pack/types.ts'
import { containerBytes } from '../pack/zip.ts'
import type { SizeRow } from './types.ts'

export async function attribute(
  _input: PackInput,
  packed: Packed,
  _signal?: AbortSignal,
): Promise<SizeRow[]> {
  return [
    { name: 'index.html', kind: 'code', bytes: packed.zip.length - containerBytes },
    { name: 'zip container', kind: 'page', bytes: containerBytes },
  ]
}
