import { afterAll } from 'vitest'

// Tests keep every core busy, so the processes that they start gain nothing from threads that help the collector.
process.env.NODE_OPTIONS ??= '--max-semi-space-size=64 --v8-pool-size=1'

// Vitest ends its workers without an `exit` event. A global, as an import would load the pipeline into every unit test.
afterAll(() => globalThis.removeScrimpProjects?.())
