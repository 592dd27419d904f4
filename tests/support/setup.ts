import { afterAll } from 'vitest'

// Vitest ends its workers without an `exit` event. A global, as an import would load the pipeline into every unit test.
afterAll(() => globalThis.removeScrimpProjects?.())
