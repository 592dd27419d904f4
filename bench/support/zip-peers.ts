// The public toolchain, at its best usual settings, for a bundle that Scrimp has made.
import { tokenizer, tokTypes } from 'acorn'
import { Packer } from 'roadroller'
import { minify } from 'terser'
import { fillPage, pageOf } from '../../src/packer/page.ts'
import { seeded } from '../../src/packer/random.ts'
import { containerBytes } from '../../src/packer/zip.ts'
import { chooseGames, openProject } from '../../src/pipeline/project/open.ts'
import { gameBuild } from '../../src/pipeline/steps/game-build.ts'
import { bundleGame } from '../../src/pipeline/steps/release.ts'
import { exampleProject, kitRoot, writeFiles } from '../../tests/support/project.ts'
import { smallGames } from '../../tests/support/small-games.ts'

/** The examples and the two least games, or those named, each with what the packer is given. */
export async function bundledGames(names = []) {
  const root = exampleProject(...chooseGames(openProject(kitRoot)))
  writeFiles(root, smallGames)
  const project = openProject(root)
  const games = []
  for (const name of chooseGames(project, names)) {
    const build = gameBuild(project, name)
    games.push({ name, build, input: (await bundleGame(build)).input })
  }
  return games
}

const unsafe = {
  unsafe: true,
  unsafe_arrows: true,
  unsafe_comps: true,
  unsafe_math: true,
  unsafe_methods: true,
}

/** With the unsafe options that entries commonly use, and the engine's own properties shortened. */
export const terserOptions = {
  ecma: 2020,
  module: true,
  compress: { passes: 3, pure_getters: true, ...unsafe },
  mangle: { properties: { regex: /^engine\$/ } },
  format: { ascii_only: true, comments: false, wrap_func_args: false },
}

export async function terse({ code }) {
  return (await minify(code, terserOptions)).code.replace(/;$/, '')
}

/** Roadroller drops the space in `1 in list` and `a+ ++b`, which breaks the code, but it keeps a line break. */
function keepingSpaces(code) {
  const characters = code.split('')
  for (const { type, end } of tokenizer(code, { ecmaVersion: 'latest' })) {
    if ([tokTypes.num, tokTypes.plusMin].includes(type) && code[end] === ' ') characters[end] = '\n'
  }
  return characters.join('')
}

/** Level 0 is Roadroller's defaults, and levels 1 and 2 its searches. */
export async function roadroll(code, level, options = {}) {
  const packer = new Packer([{ data: keepingSpaces(code), type: 'js', action: 'eval' }], options)
  const [random, own] = [seeded(0), Math.random]
  Math.random = () => random(2 ** 32) / 2 ** 32
  if (level) await packer.optimize(level)
  Math.random = own
  const { firstLine, secondLine } = packer.makeDecoder()
  return firstLine + secondLine
}

/** A peer is lent Scrimp's least page and container, so that only the script is compared. */
export const pageWith = (input, script) => fillPage(pageOf(input), script)

export async function zopfliZipBytes(html, numiterations) {
  const { deflateAsync } = await import('@gfx/zopfli')
  return (await deflateAsync(html, { numiterations })).length + containerBytes
}
