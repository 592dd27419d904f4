import { writeXml } from '../../art/index.ts'
import type { Viewport } from '../../engine/src/inside.ts'
import { BuildError } from '../../problem.ts'
import { observeThrow } from '../check/findings.ts'
import { describeInput, type Input, InputError } from '../player/input.ts'
import type { WindowSize } from '../player/window.ts'
import { guarded, type Machine, startMachine } from '../sandbox/machine.ts'
import { Meter } from '../sandbox/meter.ts'
import type { Program } from '../sandbox/program.ts'
import { readColor, writeColor } from '../sight/color.ts'
import { freeze } from '../sight/freeze.ts'
import { sceneDocument } from './document.ts'
import { pngOf } from './png.ts'
import { withStills } from './stills.ts'

export interface ExportOptions {
  format: 'svg' | 'png'
  size: WindowSize
  inputs?: readonly Input[]
  /** Milliseconds after the last input. It makes an SVG a still. */
  at?: number
}

function play(program: Program, { size, inputs = [], at }: ExportOptions): { machine: Machine; age: number } {
  const meter = new Meter()
  let when = 'at the start'
  try {
    return guarded(meter, () => {
      const machine = startMachine(program, { size, meter })
      const { player, scene } = machine.engine
      player.restart()
      inputs.forEach((input, index) => {
        when = `at input ${index + 1}, ${describeInput(input)}`
        player.playInput(input)
      })
      // A timeline can be read at any time, but what happens in real time has to be played.
      if (!scene.$onStep) return { machine, age: player.sceneTime() + (at ?? 0) }
      when = `in the ${at} ms that were played`
      if (at) player.wait(at)
      return { machine, age: player.sceneTime() }
    })
  } catch (thrown) {
    // The bundle has its own copy of the class, so it is known by name.
    const badInput = thrown instanceof Error && thrown.name === InputError.name
    const { place, message } = badInput
      ? { place: undefined, message: thrown.message }
      : observeThrow(program, thrown)
    throw new BuildError({
      file: `src/games/${program.name}`,
      ...place,
      message: `${message}\nThat was ${when}.`,
    })
  }
}

/** A game's scene after some inputs, as the content of a file. */
export async function exportScene(program: Program, options: ExportOptions): Promise<string | Uint8Array> {
  const { machine, age } = play(program, options)
  const { engine } = machine
  const drawn = (moves: boolean): Viewport[] =>
    withStills(
      machine,
      moves ? engine.scene.$viewports : freeze(engine, age),
      engine.gameClock.$origin + age,
      moves,
    )
  if (options.format === 'png') return pngOf(machine, drawn(false))
  // The next step would replace a real-time scene, so its timeline is never seen to play.
  const moves = options.at === undefined && !engine.scene.$onStep
  const document = sceneDocument(machine, drawn(moves))
  document.attributes.style = `background:${program.background}`
  // Viewers that are not browsers ignore the root's style.
  const background = readColor(program.background)
  if (background?.[3] === 1) {
    const attributes = { width: '100%', height: '100%', fill: writeColor(background) }
    document.children.unshift({ name: 'rect', attributes, children: [] })
  }
  return `${writeXml(document)}\n`
}
