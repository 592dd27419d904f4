import { recall } from './remembered.ts'
import type { Shape } from './screen.ts'

export const tabs = ['Timeline', 'State', 'History', 'Input', 'Screens', 'Size', 'Art'] as const

export type Tab = (typeof tabs)[number]

export interface Preferences {
  open: boolean
  tab: Tab
  height: number
  outlines: boolean
  shape?: Shape
}

/** As they were before a reload; or else as the address asks, as in `/moon?tools=size`. */
export function firstPreferences(game: string): Preferences {
  const asked = new URLSearchParams(location.search).get('tools')
  const tab = tabs.find((each) => each.toLowerCase() === asked)
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[]
  const recalled = recall<Preferences>(game, 'preferences')
  if (recalled && navigation?.type === 'reload') return recalled
  return {
    height: 300,
    outlines: false,
    ...recalled,
    tab: tab ?? recalled?.tab ?? 'Timeline',
    open: asked !== null,
  }
}
