import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['src/**/*.test.ts', 'tests/**/*.test.ts'],
    exclude: ['src/commands/templates/**'],
    setupFiles: ['tests/support/setup.ts'],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
    // Node 20 can deadlock, very rarely, as a process loads TypeScript, and the tests start hundreds of them.
    retry: process.env.CI ? 1 : 0,
    expect: { poll: { timeout: 30_000, interval: 25 }, requireAssertions: true },
  },
})
