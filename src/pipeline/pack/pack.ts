import { inWorker } from '../workers/pool.ts'
import type { packPlainly } from './first.ts'
import type { Packed, PackInput, PackOptions } from './types.ts'

export function pack(input: PackInput, { signal }: PackOptions = {}): Promise<Packed> {
  return inWorker<typeof packPlainly>(new URL('./first.ts', import.meta.url), 'packPlainly', [input], signal)
}
