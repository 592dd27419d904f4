import type { VNode } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'

interface HandleProps {
  /** Whether the game would take a click at a point. */
  isGameAt(x: number, y: number): boolean
  open(): void
}

/** A pointer that rests on the handle for this long is taken to mean the handle, and not the game under it. */
const restMilliseconds = 500

/**
 * The folded devtools. Pointers pass through it to the game, so it only watches: it opens on a click that meets
 * no hitbox, or once a pointer has rested on it.
 */
export function Handle({ isGameAt, open }: HandleProps): VNode {
  const button = useRef<HTMLButtonElement>(null)
  const [armed, setArmed] = useState(false)

  useLayoutEffect(() => {
    const removed = new AbortController()
    const options = { capture: true, passive: true, signal: removed.signal }
    let resting: ReturnType<typeof setTimeout> | undefined
    let opensOnRelease = false
    const isOver = ({ x, y }: PointerEvent): boolean => {
      const { left, right, top, bottom } = button.current!.getBoundingClientRect()
      return x >= left && x <= right && y >= top && y <= bottom
    }
    const onMove = (event: PointerEvent): void => {
      if (event.buttons) return
      clearTimeout(resting)
      if (isOver(event)) resting = setTimeout(setArmed, restMilliseconds, true)
      else setArmed(false)
    }
    const onDown = (event: PointerEvent): void => {
      clearTimeout(resting)
      opensOnRelease = isOver(event) && !isGameAt(event.x, event.y)
      if (!isOver(event) || event.pointerType === 'mouse') return
      resting = setTimeout(() => {
        opensOnRelease = true
      }, restMilliseconds)
    }
    const onUp = (event: PointerEvent): void => {
      clearTimeout(resting)
      // After the game has had this event, in the window that it knows.
      if (opensOnRelease && isOver(event)) setTimeout(open)
    }
    addEventListener('pointermove', onMove, options)
    addEventListener('pointerdown', onDown, options)
    addEventListener('pointerup', onUp, options)
    return () => {
      removed.abort()
      clearTimeout(resting)
    }
  }, [isGameAt, open])

  return (
    <button
      type="button"
      ref={button}
      class={armed ? 'handle armed' : 'handle'}
      tabIndex={-1}
      aria-label="Open the devtools"
      title="Open the devtools (`)"
      onClick={open}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d="M3 10l5-5 5 5" />
      </svg>
    </button>
  )
}
