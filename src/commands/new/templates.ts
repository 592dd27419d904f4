import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { gameNameFault } from '../../pipeline/project/game.ts'
import { gamesFolder, isIgnored, kitRoot } from '../../pipeline/project/paths.ts'
import { table } from '../../pipeline/terminal/table.ts'
import { BuildError } from '../../problem.ts'

/** Nothing in it starts with a dot, as npm drops or renames some such files in a package. */
export const templatesFolder = join(kitRoot, 'src/commands/templates')

const examplesFolder = join(kitRoot, gamesFolder)

interface Template {
  name: string
  folder: string
  about: string
}

/** The first is the default. A folder may be an example's, which is then listed under this name too. */
const starters: Template[] = [
  {
    name: 'engine',
    folder: join(templatesFolder, 'game'),
    about: "a one-button game on Scrimp's engine, with tests",
  },
  {
    name: 'canvas',
    folder: join(templatesFolder, 'canvas'),
    about: 'a brick-breaker on a 2D canvas, with no engine',
  },
  {
    name: 'webgl',
    folder: join(templatesFolder, 'webgl'),
    about: 'a 3D dodger in WebGL 2 and shader files, with no engine',
  },
]

export const isGameFolder = (folder: string): boolean =>
  ['src', 'index.html'].some((name) => existsSync(join(folder, name)))

/** The starters, then the games in Scrimp's own folder, which in a fork are also the user's. */
function allTemplates(): Template[] {
  // A fork may have deleted its examples.
  const examples = (existsSync(examplesFolder) ? readdirSync(examplesFolder).sort() : [])
    .filter((name) => !gameNameFault(name))
    .map((name) => ({ name, folder: join(examplesFolder, name), about: `a copy of ${gamesFolder}/${name}` }))
  return [...starters, ...examples].filter(({ folder }) => isGameFolder(folder))
}

export function describeTemplates(): string {
  const rows = table(allTemplates().map(({ name, about }) => [`  ${name}`, about]))
  return `${rows}\n\nChoose one: scrimp new NAME --template canvas`
}

function templateFolder(wanted: string): string {
  const templates = allTemplates()
  // A fork's own game keeps its name.
  const found = templates.findLast(({ name }) => name === wanted)
  if (found) return found.folder
  const names = [...new Set(templates.map(({ name }) => name))]
  throw new BuildError({ message: `There is no template "${wanted}".\nChoose from ${names.join(', ')}.` })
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

/** What a new game's folder holds. */
export function templateFiles(template?: string): Map<string, Buffer> {
  return new Map(filesUnder(template === undefined ? starters[0].folder : templateFolder(template)))
}
