import type { Runner } from '../../packer/index.ts'
import { inWorker } from './pool.ts'

/** Runs the packer's jobs in the pool. */
export function packerWorkers(signal?: AbortSignal): Runner {
  const packer = new URL('../../packer/index.ts', import.meta.url)
  return (name, args) => inWorker<Runner>(packer, 'runJob', [name, args], signal)
}
