import { mkdir, writeFile } from 'node:fs/promises'
import { dirname, extname } from 'node:path'
import type { Command } from 'commander'
import { numberFlag, parseSize } from '../playtest/flags.ts'
import { defaultWindow, type WindowSize } from '../playtest/player/window.ts'
import { BuildError } from '../problem.ts'

interface Flags {
  output: string
  at?: number
  size?: WindowSize
  inputs?: string
}

const anHour = 3_600_000

async function exportGame(
  game: string,
  { output, at, size = defaultWindow, inputs: given }: Flags,
): Promise<void> {
  const format = extname(output).slice(1).toLowerCase()
  if (format !== 'svg' && format !== 'png') {
    throw new BuildError({ file: output, message: 'cannot be exported to.\nEnd the name with .svg or .png.' })
  }
  const { chooseGames, openProject } = await import('../pipeline/project/open.ts')
  const { exportScene } = await import('../playtest/export/export.ts')
  const { parseInputs, readInputs } = await import('../playtest/input-file.ts')
  const { loadProgram } = await import('../playtest/sandbox/program.ts')
  const { reportRejections } = await import('../playtest/sandbox/rejections.ts')
  const project = openProject()
  const [name] = chooseGames(project, [game])
  const inputs =
    given === undefined
      ? []
      : /^\s*[[{]/.test(given)
        ? parseInputs(given, '--inputs', name)
        : readInputs(given, { root: project.root, name })
  const program = await loadProgram(project, name)
  reportRejections([program])
  const content = await exportScene(program, { format, size, at, inputs })
  try {
    await mkdir(dirname(output), { recursive: true })
    await writeFile(output, content)
  } catch (error) {
    throw new BuildError({
      file: output,
      message: `cannot be written (${(error as NodeJS.ErrnoException).code}).`,
    })
  }
  console.log(
    `${output}: ${size.width}x${size.height}, ${Buffer.byteLength(content).toLocaleString('en-US')} bytes`,
  )
}

export function registerExport(program: Command): void {
  const time = numberFlag(`milliseconds from 0 to ${anHour}`, (value) => value >= 0 && value <= anHour)
  program
    .command('export')
    .description("write a game's scene as an animated SVG or as a PNG")
    .argument('<game>', 'the game to draw')
    .requiredOption('-o, --output <file>', 'the .svg or .png file to write')
    .option('--at <ms>', 'the moment to draw, after the inputs; it makes an SVG a still', time)
    .option('--size <WxH>', "the window's size (default: 1280x720)", parseSize)
    .option('--inputs <file or JSON>', 'inputs to play first: a list, or a file that check saved')
    .action(exportGame)
}
