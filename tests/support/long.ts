import { test } from 'vitest'
import { browserNames } from './browser.ts'

/** `npm run test:long` adds what would take `npm test` past a quarter of an hour on two cores. */
export const isLong = process.env.npm_lifecycle_event === 'test:long'

export const longTest = test.runIf(isLong)

/** For what the engine's own tests already show in Firefox. */
export const quickBrowserNames = isLong ? browserNames : ['chromium']
