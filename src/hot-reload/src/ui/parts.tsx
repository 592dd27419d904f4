// Small pieces that several panels use.
import type { ComponentChildren, VNode } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'
import type { DevPage, ServedPage } from '../dev-page.ts'

export interface PageProps {
  page: DevPage
}

export interface ServedProps {
  page: ServedPage
}

const icons = {
  play: 'M5 3l8 5-8 5z',
  pause: 'M5 3v10M11 3v10',
  step: 'M3 3l7 5-7 5zM13 3v10',
  back: 'M10 3L5 8l5 5',
  forward: 'M6 3l5 5-5 5',
  fold: 'M3 6l5 5 5-5',
  close: 'M4 4l8 8M12 4l-8 8',
}

interface IconButtonProps {
  icon: keyof typeof icons
  label: string
  disabled?: boolean
  onClick(): void
}

export function IconButton({ icon, label, ...rest }: IconButtonProps): VNode {
  return (
    <button type="button" class="icon" aria-label={label} title={label} {...rest}>
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={icons[icon]} />
      </svg>
    </button>
  )
}

export function Empty({ children }: { children: ComponentChildren }): VNode {
  return <p class="empty">{children}</p>
}

interface PictureProps {
  markup: string
  onShown?(root: ShadowRoot): void
}

/** A game's own markup, in a shadow root of its own so that its ids meet no others. */
export function Picture({ markup, onShown }: PictureProps): VNode {
  const holder = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => {
    const root = holder.current!.shadowRoot ?? holder.current!.attachShadow({ mode: 'open' })
    root.innerHTML = markup
  }, [markup])
  useLayoutEffect(() => onShown?.(holder.current!.shadowRoot!))
  return <div class="picture" ref={holder} />
}
