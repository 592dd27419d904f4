import { setTimeout } from 'node:timers/promises'
import type { KeyInput, Page } from 'puppeteer-core'
import type { SiteFiles } from '../../packer/index.ts'
import type { Stage } from '../../pipeline/sites/stage.ts'
import { steadying } from '../../pipeline/sites/steadying.ts'
import { inTab } from '../../pipeline/sites/tab.ts'
import { devicesOf, type Pad } from '../../pipeline/stand-in/pads.ts'
import type { Input } from '../../playtest/player/input.ts'
import type { WindowSize } from '../../playtest/player/window.ts'
import { guarded, startMachine } from '../../playtest/sandbox/machine.ts'
import type { Program } from '../../playtest/sandbox/program.ts'

/** Which picture of a game to take. */
export interface Moment {
  inputs: readonly Input[]
  /** Milliseconds after the last input. */
  at: number
}

type Spot = [x: number, y: number]
/** Where in the window an input goes down, and where it comes up. */
type Stroke = [from: Spot, to: Spot]

const frameMilliseconds = 16
/** Pictures, sounds and workers load in real time. */
const settleMilliseconds = 300

/** A page game has no viewports, so its points are CSS pixels from the window's centre. */
function strokesOf(inputs: readonly Input[], size: WindowSize, program?: Program): (Stroke | undefined)[] {
  const machine = program && startMachine(program, { size })
  const player = machine?.engine.player
  const strokes = (): (Stroke | undefined)[] => {
    player?.restart()
    return inputs.map((input) => {
      const stroke =
        'viewport' in input
          ? [input, input.to ?? input].map(
              ({ x, y }) =>
                player?.windowPoint(input.viewport, x, y) ?? [size.width / 2 + x, size.height / 2 + y],
            )
          : undefined
      player?.playInput(input)
      return stroke as Stroke | undefined
    })
  }
  return machine ? guarded(machine.meter, strokes) : strokes()
}

const holdPad = (pad: Pad): string => `{
  const pads = ${JSON.stringify(devicesOf([pad]))}.map((pad) => ({ ...pad, index: 0, connected: true, mapping: 'standard' }))
  navigator.getGamepads = () => pads
}`

/** With no index, the field that has the keyboard keeps it. */
const focusField = (index: number | undefined): string => `{
  const fields = [...document.querySelectorAll('input, textarea')]
  if (${index !== undefined} || !fields.includes(document.activeElement)) fields[${index ?? 0}]?.focus()
}`

async function playInput(
  page: Page,
  pass: (milliseconds: number) => Promise<unknown>,
  input: Input,
  stroke?: Stroke,
): Promise<unknown> {
  const { keyboard, mouse } = page
  if ('wait' in input) return pass(input.wait)
  if ('type' in input) {
    await page.evaluate(focusField(input.field))
    for (const character of input.type) {
      await (character === '\b' ? keyboard.press('Backspace') : keyboard.type(character))
      await pass(frameMilliseconds)
    }
    return
  }
  // A game that polls must have a frame in which to see it.
  const hold = Math.max(('hold' in input && input.hold) || 0, frameMilliseconds)
  if ('key' in input) {
    const keys = [...(input.with ?? []), input.key] as KeyInput[]
    for (const key of keys) await keyboard.down(key)
    await pass(hold)
    for (const key of keys) await keyboard.up(key)
  } else if ('gamepad' in input) {
    await page.evaluate(holdPad(input.gamepad))
    await pass(hold)
    await page.evaluate(holdPad({}))
  } else if (stroke) {
    await mouse.move(...stroke[0])
    if (input.hover) return
    if (input.wheel !== undefined) return mouse.wheel({ deltaY: input.wheel })
    await mouse.down()
    await pass(hold / 2)
    await mouse.move(...stroke[1])
    await pass(hold / 2)
    await mouse.up()
  }
}

/** A browser's picture of a zip, with its clock held so that a moment repeats. `program` is the game if it is on the engine. */
export function photograph(
  stage: Stage,
  files: SiteFiles,
  size: WindowSize,
  { inputs, at }: Moment,
  program?: Program,
): Promise<Uint8Array> {
  const strokes = strokesOf(inputs, size, program)
  return inTab(stage, files, async ({ page, address }) => {
    // The engine's timelines start with each scene, and not with the page.
    const pass = (milliseconds: number): Promise<unknown> =>
      page.evaluate(`scrimpVisit.pass(${milliseconds}, ${!program})`)
    await page.setViewport(size)
    await page.evaluateOnNewDocument(steadying(frameMilliseconds))
    await page.goto(address, { timeout: 0 })
    await setTimeout(settleMilliseconds)
    await pass(frameMilliseconds)
    for (const [index, input] of inputs.entries()) await playInput(page, pass, input, strokes[index])
    await pass(at)
    await setTimeout(settleMilliseconds)
    await pass(frameMilliseconds)
    return page.screenshot()
  })
}
