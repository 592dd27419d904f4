import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    exclude: ['src/commands/templates/**'],
    setupFiles: ['tests/support/setup.ts'],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
    expect: { poll: { timeout: 30_000, interval: 25 }, requireAssertions: true },
    projects: [
      { extends: true, test: { name: 'unit', include: ['src/**/*.test.{ts,js}'] } },
      // Files share a process, and so its warm pipeline, workers and browsers, which are slow to start.
      { extends: true, test: { name: 'product', include: ['tests/**/*.test.ts'], isolate: false } },
    ],
  },
})
