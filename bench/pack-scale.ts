// Packs the largest example's bundle, and then ten of it as one, each in a process of its own. The copies differ in
// their names, numbers and text, as ten times the code would.
//
//   npx tsx bench/pack-scale.ts
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import MagicString from 'magic-string'
import { propertyOf, readSyntax } from '../src/packer/code/syntax.ts'
import type { PackInput } from '../src/packer/index.ts'
import { openProject } from '../src/pipeline/project/open.ts'
import { kitRoot } from '../src/pipeline/project/paths.ts'
import { gameBuild } from '../src/pipeline/steps/game-build.ts'
import { bundleGame } from '../src/pipeline/steps/release.ts'

function copyOf(code: string, copy: number): string {
  const syntax = readSyntax(code, 'bundle')
  const text = new MagicString(code)
  for (const node of syntax.nodes) {
    if (syntax.variables.get(node)?.scope === syntax.scopes[0]) {
      const parent = syntax.parents.get(node)!
      const key = parent.type === 'Property' && parent.shorthand ? `${propertyOf(parent)!.name}:` : ''
      text.update(node.start, node.end, `${key}${code.slice(node.start, node.end)}_${copy}`)
    } else if (node.type === 'Literal' && typeof node.value === 'number' && node.value > 2) {
      text.update(node.start, node.end, `${node.value + copy}`)
    } else if (node.type === 'Literal' && typeof node.value === 'string' && node.value.length > 8) {
      text.update(node.start, node.end, JSON.stringify(node.value.slice(copy) + node.value.slice(0, copy)))
    }
  }
  return text.toString()
}

function measure(input: PackInput): { seconds: number; megabytes: number; bytes: number } {
  const folder = mkdtempSync(join(tmpdir(), 'scrimp-'))
  writeFileSync(join(folder, 'input.json'), JSON.stringify(input))
  const program = `
    import { readFileSync } from 'node:fs'
    import { load } from ${JSON.stringify(new URL('../bin/load.js', import.meta.url))}
    const { pack } = await load(${JSON.stringify(new URL('../src/packer/index.ts', import.meta.url))})
    const start = performance.now()
    const { zip } = await pack(JSON.parse(readFileSync('input.json', 'utf8')))
    const seconds = (performance.now() - start) / 1000
    console.log(JSON.stringify({ seconds, megabytes: process.resourceUsage().maxRSS / 1024, bytes: zip.length }))`
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', program], { cwd: folder })
  rmSync(folder, { recursive: true })
  return JSON.parse(`${output}`)
}

const { input } = await bundleGame(gameBuild(openProject(kitRoot), 'jam-starter', { effort: 'fast' }))
const lines = input.code.split('\n').length - 1
const copies = [...Array(10).keys()]
const [one, ten] = [
  input,
  {
    ...input,
    code: copies.map((copy) => (copy ? copyOf(input.code, copy) : input.code)).join(''),
    origins: copies.flatMap((copy) =>
      input.origins.map((each) => ({ ...each, line: each.line + copy * lines })),
    ),
  },
].map((each) => {
  const result = measure(each)
  const { seconds, megabytes, bytes } = result
  console.log(
    `${each.code.length} characters: ${bytes} bytes in ${seconds.toFixed(1)} s and ${Math.round(megabytes)} MB`,
  )
  return result
})
console.log(`Ten times the code takes ${(ten.seconds / one.seconds).toFixed(1)} times as long.`)
