import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { gameNameFault } from '../../pipeline/project/game.ts'
import { gamesFolder, isIgnored, kitRoot } from '../../pipeline/project/paths.ts'
import { BuildError } from '../../problem.ts'

/** Nothing in it starts with a dot, as npm drops or renames some such files in a package. */
export const templatesFolder = join(kitRoot, 'src/commands/templates')

const examplesFolder = join(kitRoot, gamesFolder)

/** The games in Scrimp's own folder, which in a fork are also the user's. */
function exampleNames(): string[] {
  // A fork may have deleted them all.
  if (!existsSync(examplesFolder)) return []
  return readdirSync(examplesFolder)
    .filter((name) => !gameNameFault(name) && existsSync(join(examplesFolder, name, 'src')))
    .sort()
}

function exampleFolder(example: string): string {
  const names = exampleNames()
  if (names.includes(example)) return join(examplesFolder, example)
  const advice = names.length ? `Choose from ${names.join(', ')}.` : 'Leave out --template.'
  throw new BuildError({ message: `There is no example "${example}".\n${advice}` })
}

function filesUnder(folder: string, prefix = ''): [path: string, content: Buffer][] {
  return readdirSync(join(folder, prefix))
    .sort()
    .flatMap((name) => {
      const path = prefix + name
      // A build ignores tests, but they are half the worth of an example.
      if (isIgnored(`${gamesFolder}/game/${path.replace(/\.test\.ts$/, '.ts')}`)) return []
      const file = join(folder, path)
      return statSync(file).isDirectory() ? filesUnder(folder, `${path}/`) : [[path, readFileSync(file)]]
    })
}

/** What a new game's folder holds: an example's files, or else those of the small starting game. */
export function templateFiles(example?: string): Map<string, Buffer> {
  return new Map(filesUnder(example === undefined ? join(templatesFolder, 'game') : exampleFolder(example)))
}
