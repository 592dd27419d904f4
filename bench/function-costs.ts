// What each public name adds to the smallest game's zip. `--write` puts the result in docs/costs.md.
// Given some names, it prices only those, and the page keeps its other prices.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { table } from '../src/pipeline/terminal/table.ts'
import { formatProblem } from '../src/problem.ts'
import { build, kitRoot, makeProject } from '../tests/support/project.ts'
import { publicNames } from '../tests/support/public-names.ts'
import { smallGames } from '../tests/support/small-games.ts'

const allNames = publicNames()
  .filter(({ isValue }) => isValue)
  .map(({ name }) => name)
  .sort()
const given = process.argv.slice(2).filter((word) => word !== '--write')
const unknown = given.filter((name) => !allNames.includes(name))
if (unknown.length) throw new Error(`The engine has no ${unknown.join(' and no ')}.`)
const names = given.length ? given : allNames

/** Passing a function to the console keeps all of it, as a game that calls it in many ways would. */
const games = ['0', ...names].map((name, index) => ({ name, folder: `game-${`${index}`.padStart(3, '0')}` }))
const files = games.flatMap(({ name, folder }) => [
  ...Object.entries(smallGames)
    .filter(([path]) => path.includes('/smallest/'))
    .map(([path, text]) => [path.replace('/smallest/', `/${folder}/`), text]),
  [`src/games/${folder}/src/use.ts`, `console.log(${name})`],
])

const outcomes = await build(makeProject(Object.fromEntries(files)))
const failed = outcomes.find(({ ok }) => !ok)
if (failed) throw new Error(formatProblem(failed.errors[0]))
const measured = names.map((name, index): [string, number] => [
  name,
  outcomes[index + 1].bytes! - outcomes[0].bytes!,
])
console.log(table([['name', 'bytes'], ...measured]))

if (process.argv.includes('--write')) {
  const page = readFileSync(join(kitRoot, 'docs/costs.md'), 'utf8')
  const prices = new Map<string, string | number>([
    ...[...page.matchAll(/`(\w+)` \| (-?\d+)/g)].map(([, name, bytes]) => [name, bytes] as const),
    ...measured,
  ])
  const costs = allNames.filter((name) => prices.has(name)).map((name) => [name, prices.get(name)])
  const perColumn = Math.ceil(costs.length / 3)
  const cell = (index: number): string =>
    costs[index] ? `\`${costs[index][0]}\` | ${costs[index][1]}` : ' | '
  const rows = Array.from(
    { length: perColumn },
    (_, row) => `| ${[0, 1, 2].map((column) => cell(row + column * perColumn)).join(' | ')} |`,
  )
  writeFileSync(
    join(kitRoot, 'docs/costs.md'),
    `# Costs

The zipped bytes that each name adds to a game with one sprite, one \`translateX\` and one hitbox, at \`fast\` effort.
\`npx tsx bench/function-costs.ts --write\` measures them and writes this page.

Costs do not add up. Names share code, so the second easing or shape costs a few bytes, and a larger game packs everything
more tightly. \`scrimp size\` gives the figures for your own game. An easing or \`setColor\` also needs \`elapse\`, and polled
input needs \`everyFrame\`. Passing \`hitbox\` or \`releaseHitbox\` around, as is done here, prices it with boxes in nodes, which a game
that only gives it viewports is spared. Likewise \`cell\`, \`spriteSheet\` and \`bitmapFont\` are priced with the code that
[keeps cells apart](game-objects.md#sprite-sheets).

| name | bytes | name | bytes | name | bytes |
| --- | ---: | --- | ---: | --- | ---: |
${rows.join('\n')}
`,
  )
}
