import { mkdir, writeFile } from 'node:fs/promises'
import { dirname, extname } from 'node:path'
import type { Command } from 'commander'
import { count } from '../pipeline/terminal/count.ts'
import { parseMoment, parseSize } from '../playtest/flags.ts'
import { defaultWindow, type WindowSize } from '../playtest/player/window.ts'
import { BuildError } from '../problem.ts'

interface Flags {
  output: string
  at?: number
  size?: WindowSize
  inputs?: string
  song?: string
}

async function write(output: string, content: string | Uint8Array, about: string): Promise<void> {
  try {
    await mkdir(dirname(output), { recursive: true })
    await writeFile(output, content)
  } catch (error) {
    throw new BuildError({
      file: output,
      message: `cannot be written (${(error as NodeJS.ErrnoException).code}).`,
    })
  }
  console.log(`${output}: ${about}, ${count(Buffer.byteLength(content))} bytes`)
}

async function exportGame(game: string, flags: Flags): Promise<void> {
  const { output, at, size = defaultWindow, inputs: given, song } = flags
  const format = extname(output).slice(1).toLowerCase()
  if (format !== 'svg' && format !== 'png' && format !== 'wav') {
    const message = 'cannot be exported to.\nEnd the name with .svg or .png. For a song, use .wav.'
    throw new BuildError({ file: output, message })
  }
  const others = format === 'wav' ? (['at', 'size', 'inputs'] as const) : (['song'] as const)
  const stray = others.find((flag) => flag in flags)
  if (stray)
    throw new BuildError({ file: output, message: `cannot be exported with --${stray}.\nLeave it out.` })
  const { chooseGames, openProject } = await import('../pipeline/project/open.ts')
  const { exportScene } = await import('../playtest/export/export.ts')
  const { givenInputs } = await import('../playtest/input-file.ts')
  const { loadProgram } = await import('../playtest/sandbox/program.ts')
  const { reportRejections } = await import('../playtest/sandbox/rejections.ts')
  const project = openProject()
  const [name] = chooseGames(project, [game])
  const inputs = givenInputs(given, { root: project.root, name })
  const program = await loadProgram(project, name)
  reportRejections([program])
  if (format !== 'wav' && program.skips) console.warn(program.skips)
  if (format !== 'wav')
    return write(
      output,
      await exportScene(program, { format, size, at, inputs }),
      `${size.width}x${size.height}`,
    )
  const { recordSong, wavOf } = await import('../playtest/export/wav.ts')
  const recording = recordSong(program, song)
  return write(output, wavOf(recording), `${(recording.left.length / recording.rate).toFixed(1)} s`)
}

export function registerExport(program: Command): void {
  program
    .command('export')
    .description("write a game's scene as an animated SVG or as a PNG, or its song as a WAV")
    .argument('<game>', 'the game to draw')
    .requiredOption('-o, --output <file>', 'the .svg, .png or .wav file to write')
    .option('--at <ms>', 'the moment to draw, after the inputs; it makes an SVG a still', parseMoment)
    .option('--size <WxH>', "the window's size (default: 1280x720)", parseSize)
    .option('--inputs <file or JSON>', 'inputs to play first: a list, or a file that check saved')
    .option('--song <global>', 'the song for a .wav, such as theme_mid, if the game has several')
    .action(exportGame)
}
