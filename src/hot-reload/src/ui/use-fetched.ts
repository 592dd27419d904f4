import { useEffect, useState } from 'preact/hooks'
import type { Breakdown } from '../../../pipeline/watch/releases.ts'
import type { ServedPage } from '../dev-page.ts'

/** JSON about the game from the server, fetched again when `version` changes. The old value stands until then. */
export function useFetched<Value>(
  { game, connected }: ServedPage,
  route: string,
  version: unknown,
): Value | undefined {
  const [value, setValue] = useState<Value>()
  useEffect(() => {
    if (!connected || version === undefined) return
    let wanted = true
    fetch(`/_scrimp/games/${game}/${route}`)
      .then((response) => response.json())
      .then((json) => wanted && json && setValue(json))
      // The page says by itself when the server has gone.
      .catch(() => {})
    return () => {
      wanted = false
    }
  }, [game, route, version, connected])
  return value
}

/** Where the bytes of the latest zip go. */
export function useBreakdown(page: ServedPage): Breakdown | undefined {
  const { building, size } = page.status
  return useFetched(page, 'size', building ? undefined : size?.bytes)
}
