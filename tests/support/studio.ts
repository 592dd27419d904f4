import { freeze, pixels } from './browser.ts'
import { manualFrames, useProbe } from './probe.ts'

const names =
  `now timeline onTime transition mutate easeOutBack easeOutBounce easeOutElastic hovered held pointers
  draggable setCursor visibleArea wrapText textField button touchStick usesTouch linearGradient radialGradient setStroke
  setTint setGlow setShadow setBlur setBlend clip art`.split(/\s+/)

/** The probe, with the names that have to do with time, pointing and looks. */
export const useStudioProbe = (browserName) => useProbe(browserName, names)

/**
 * Opens a 400 by 300 page whose time passes only when it is told to. A scene is a function of a viewport whose pixels are
 * the window's, with 0, 0 at its centre, and is shown with or without `everyFrame`. All points are the viewport's.
 */
export function useStudio(browserName) {
  const open = useStudioProbe(browserName)
  return async (stepping) => {
    const tab = await open(() => {}, { before: manualFrames })
    const { page } = tab
    /** Under steps a page is drawn by its next frame, which at this rate takes no time. */
    const frame = () => page.evaluate('runFrames(1, Infinity)')
    const studio = {
      ...tab,
      async show(scene, state = {}) {
        await page.evaluate(`Object.assign(game, { n: 0, log: [], at: now() }, ${JSON.stringify(state)})`)
        await tab.draw(`() => { ${stepping ? 'everyFrame(() => window.onStep?.());' : ''}
          return (${scene})(viewport(400, 300, 400, 300, 0, 0)) }`)
        await studio.changed()
      },
      /** After an input that has rendered, and so has begun a new SVG's time. */
      async changed() {
        await page.evaluate('window.shownAt = now(); runFrames(1, Infinity)')
      },
      async change(edit) {
        await page.evaluate(`mutate(${edit})`)
        await studio.changed()
      },
      /** In whole steps, which are a third of 50 ms. */
      pass: (milliseconds) => page.evaluate(`runFrames(${Math.round(milliseconds * 0.06)})`),
      /** Holds the SVG where the clock is. Steps keep it there by themselves. */
      async settle() {
        if (stepping) await frame()
        else await freeze(page, await page.evaluate('now() - shownAt'))
      },
      async look() {
        await studio.settle()
        const { at } = await pixels(page)
        return (x, y) => at(x + 200, y + 150)
      },
      /** The centre, size and opacity of what each circle and rectangle draws. */
      async shapes() {
        await studio.settle()
        return page.evaluate(() =>
          [...document.querySelectorAll('g > :is(circle, rect)[fill]:not(defs *)')].map((shape) => {
            const { x, y, width, height } = shape.getBoundingClientRect()
            let opacity = 1
            for (let at = shape; at; at = at.parentElement) opacity *= getComputedStyle(at).opacity
            return { x: x + width / 2 - 200, y: y + height / 2 - 150, width, height, opacity }
          }),
        )
      },
      moveTo: (x, y) => page.mouse.move(x + 200, y + 150),
      click: (x, y) => page.mouse.click(x + 200, y + 150),
      /** WebKit's driver has no touch, and Firefox's has one finger. */
      finger: (type, id, x, y) =>
        page.evaluate(
          (type, init) => document.querySelector('svg').dispatchEvent(new PointerEvent(type, init)),
          `pointer${type}`,
          { pointerId: id, pointerType: 'touch', clientX: x + 200, clientY: y + 150, bubbles: true },
        ),
    }
    return studio
  }
}

/** For `toEqual`: a number within some distance of this one. */
export const near = (wanted, within = 1.5) => ({
  asymmetricMatch: (value) => Math.abs(value - wanted) <= within,
  toString: () => 'near',
  toAsymmetricMatcher: () => `${wanted} ± ${within}`,
  $$typeof: Symbol.for('jest.asymmetricMatcher'),
})

export const colour = (parts, within = 12) => parts.map((part) => near(part, within))
