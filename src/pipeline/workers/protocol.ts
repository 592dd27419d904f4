import type { Problem } from '../../problem.ts'

export interface Request {
  module: string
  name: string
  args: unknown[]
}

export type Reply = { value: unknown } | { problems: readonly Problem[] }
