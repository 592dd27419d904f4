import type { VNode } from 'preact'
import { outlinesMarkup } from '../../tools/outlines.ts'
import { type Shape, shapes } from '../../tools/screen.ts'
import { stageMarkup } from '../../tools/stage-copy.ts'
import { setTimelines } from '../../tools/transport.ts'
import { type PageProps, Picture } from '../parts.tsx'

/** The scene at every shape at once. A scene follows its window with no script, so a copy of its markup will do. */
export function ScreensPanel({ page }: PageProps): VNode {
  const engine = page.engine()!
  const { shape: chosen, outlines } = page.preferences
  const markup = stageMarkup(engine.stage) + (outlines ? outlinesMarkup(engine) : '')
  const { background } = getComputedStyle(document.body ?? document.documentElement)

  const keepTime = (root: ShadowRoot): void =>
    setTimelines(
      root,
      engine.now() - engine.gameClock.$origin,
      page.transport.paused || !!engine.scene.$onStep,
    )

  return (
    <div class="screens">
      <div class="toolbar">
        <span class="grow">Choose a shape to play the game at it.</span>
        <button type="button" aria-pressed={!chosen} onClick={() => page.prefer({ shape: undefined })}>
          Fill the window
        </button>
      </div>
      <div class="scroll">
        {(Object.keys(shapes) as Shape[]).map((shape) => {
          const [width, height] = shapes[shape]
          return (
            <button
              key={shape}
              type="button"
              aria-label={shape}
              aria-pressed={shape === chosen}
              style={{ '--ratio': width / height }}
              onClick={() => page.prefer({ shape: shape === chosen ? undefined : shape })}
            >
              <div class="screen" style={{ background }}>
                <Picture markup={markup} onShown={keepTime} />
              </div>
              <b>{shape}</b>
              <small>
                {width} × {height}
              </small>
            </button>
          )
        })}
      </div>
    </div>
  )
}
