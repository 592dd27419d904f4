import type { VNode } from 'preact'
import type { Mutation } from '../../../../engine/src/inside.ts'
import { shownBox } from '../../../../playtest/sight/boxes.ts'
import { kindOf } from '../../tools/outlines.ts'
import { Empty, type PageProps } from '../parts.tsx'

const mostHitboxes = 200

const pair = (first: number, joint: string, second: number): string =>
  [first, second].map((number) => Math.round(number * 10) / 10).join(joint)

export function InputPanel({ page }: PageProps): VNode {
  const engine = page.engine()!
  const { scene, mutate } = engine
  const keys = Object.keys(scene.$keys)
  const hitboxes = scene.$viewports.flatMap((view, index) =>
    view.$hitboxes.map((box) => ({ box, index, shown: shownBox(engine, box) })),
  )
  const fire = (cause: string, callback: Mutation | undefined): void => {
    page.recorder.expect(cause, 'input')
    mutate(callback)
  }
  return (
    <div class="columns">
      <section class="scroll">
        <h4>Mapped keys</h4>
        <div class="keys">
          {keys.map((code) => (
            <button
              key={code}
              type="button"
              title="Press it"
              onClick={() => fire(`Key ${code}`, scene.$keys[code])}
            >
              {code}
            </button>
          ))}
          {scene.$sequences.map(([codes, callback]) => (
            <button
              key={`${codes}`}
              type="button"
              title="Type it"
              onClick={() => fire('Key sequence', callback)}
            >
              {codes.join(' ')}
            </button>
          ))}
        </div>
        {!keys.length && !scene.$sequences.length && <Empty>This scene maps no keys.</Empty>}
      </section>
      <section class="scroll">
        <h4>Hitboxes</h4>
        {hitboxes.length ? (
          <table>
            <tr>
              <th>Fires on</th>
              <th>Viewport</th>
              <th>Centre</th>
              <th>Size</th>
            </tr>
            {hitboxes.slice(0, mostHitboxes).map(({ box, index, shown }, row) => (
              <tr key={row}>
                <td class={`swatch ${kindOf(box)}`}>{box.$field ? 'typing' : kindOf(box)}</td>
                <td>{index}</td>
                <td>{pair(shown.x, ', ', shown.y)}</td>
                <td>{pair(shown.width, ' × ', shown.height)}</td>
              </tr>
            ))}
          </table>
        ) : (
          <Empty>This scene has no hitboxes.</Empty>
        )}
        {hitboxes.length > mostHitboxes && (
          <Empty>{hitboxes.length - mostHitboxes} more are not listed.</Empty>
        )}
      </section>
      <section class="scroll">
        <h4>Viewports</h4>
        <table>
          <tr>
            <th>Index</th>
            <th>Safe area</th>
            <th>At most</th>
            <th>Aligned</th>
          </tr>
          {scene.$viewports.map((view, index) => (
            <tr key={index}>
              <td class="swatch safe">{index}</td>
              <td>{pair(view.$minWidth, ' × ', view.$minHeight)}</td>
              <td>{pair(view.$maxWidth, ' × ', view.$maxHeight)}</td>
              <td>{pair(view.$alignX, ', ', view.$alignY)}</td>
            </tr>
          ))}
        </table>
      </section>
    </div>
  )
}
