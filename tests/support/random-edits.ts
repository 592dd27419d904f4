import { cpSync, existsSync, readdirSync, readFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { hashOf } from '../../src/pipeline/project/files.ts'
import { formatProblem } from '../../src/problem.ts'
import { box, build, gameSource, makeProject, writeFiles } from './project.ts'

export const soundNames = ['ash', 'birch', 'cedar', 'elm']

const code = (number) =>
  gameSource(`const view = viewport(${number}, 90, 900, 900, 0, 0)
sprite(view, art_tile_svg)
hitbox(view, 0, 0, 9, 9, () => { state.n += bonus })`)

/** A whole, working game. */
export function soundGame(name, number = 1) {
  return {
    [`src/games/${name}/src/main.ts`]: code(number),
    [`src/games/${name}/src/art/tile.svg`]: box(number, 9, 'teal'),
    'src/shared/bonus.ts': 'const bonus = 1',
  }
}

/** Each zip's hash, by its name. */
export function zipsIn(root) {
  const folder = join(root, 'dist')
  const zips = existsSync(folder) ? readdirSync(folder).sort() : []
  return Object.fromEntries(zips.map((name) => [name, hashOf(readFileSync(join(folder, name)))]))
}

/** The zips that a project's source gives in a new folder, with no cache. */
export async function cleanZips(root) {
  const copy = makeProject()
  cpSync(join(root, 'src'), join(copy, 'src'), { recursive: true })
  const errors = (await build(copy)).flatMap((outcome) => outcome.errors)
  if (errors.length) throw new Error(errors.map(formatProblem).join('\n'))
  return zipsIn(copy)
}

/** Edits a project as a careless person would, the same way for the same seed. About a third of the edits break it. */
export function randomEditor(root, seed) {
  let position = seed
  const below = (limit) => {
    position = (Math.imul(position, 1664525) + 1013904223) >>> 0
    return Math.floor((position / 2 ** 32) * limit)
  }
  const pick = (list) => list[below(list.length)]
  const has = (path) => existsSync(join(root, path))
  const present = () => soundNames.filter((name) => has(`src/games/${name}`))
  const write = (path, content) => writeFiles(root, { [path]: content })
  const move = (from, to) => has(from) && !has(to) && renameSync(join(root, from), join(root, to))
  const number = () => 1 + below(800)
  /** What undoes the damage that each path has had, so that mending rewrites nothing else. */
  const damaged = new Map()
  const sound = {
    'src/main.ts': () => code(number()),
    'src/art/tile.svg': () => box(number(), 9, 'plum'),
    'game.json': () => JSON.stringify({ title: `${number()}` }),
  }
  const put = (game, path, content = sound[path]()) => {
    write(`src/games/${game}/${path}`, content)
    damaged.get(game)?.delete(path)
  }
  const harm = (path, content) => (game) => {
    put(game, path, content)
    damaged.set(game, new Set(damaged.get(game)).add(path))
  }
  const mend = (game) => {
    for (const path of [...(damaged.get(game) ?? [])]) put(game, path)
  }

  const edits = [
    ...Object.keys(sound).map((path) => (game) => put(game, path)),
    (game) => put(game, 'src/main.ts'),
    mend,
    mend,
    mend,
    (game) => {
      write(`src/games/${game}/src/.main.ts.tmp`, code(number()))
      renameSync(
        join(root, `src/games/${game}/src/.main.ts.tmp`),
        join(root, `src/games/${game}/src/main.ts`),
      )
    },
    (game) => put(game, `src/more/${below(3)}.ts`, pick([null, `console.log(${number()})`])),
    (game) =>
      move(`src/games/${game}/src/more`, `src/games/${game}/src/other`) === false &&
      write(`src/games/${game}/src/other`, null),
    () => write('src/shared/bonus.ts', `const bonus = ${number()}`),
    (game) => {
      const name = pick(soundNames)
      if (has(`src/games/${name}`)) return
      move(`src/games/${game}`, `src/games/${name}`)
      damaged.set(name, damaged.get(game))
      damaged.delete(game)
    },
    (game) => {
      if (present().length > 1) write(`src/games/${game}`, null)
    },
    () => writeFiles(root, soundGame(pick(soundNames), number())),
    harm('src/main.ts', code(1).slice(0, 120)),
    harm('src/main.ts', ''),
    harm('src/main.ts', `${code(1)}const wrong: string = 1`),
    harm('src/art/tile.svg', '<svg'),
    harm('src/art/tile.svg', null),
    harm('game.json', '{ "tilte": 1 }'),
  ]
  return {
    below,
    edit: () => pick(edits)(pick(present())),
    mendAll: () => present().forEach(mend),
  }
}
