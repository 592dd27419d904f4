import type { Packed, PackInput } from '../pack/types.ts'
import { inWorker } from '../workers/pool.ts'
import type { measure } from './measure.ts'
import type { SizeRow } from './types.ts'

/** Where the bytes of a zip go, largest first. The rows add up to its length. */
export function attribute(input: PackInput, packed: Packed, signal?: AbortSignal): Promise<SizeRow[]> {
  return inWorker<typeof measure>(
    new URL('./measure.ts', import.meta.url),
    'measure',
    [input, packed],
    signal,
  )
}
