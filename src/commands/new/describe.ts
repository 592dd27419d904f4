import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { gamesFolder, kitRoot, zipPath } from '../../pipeline/project/paths.ts'
import { table } from '../../pipeline/terminal/table.ts'
import { type Creation, isFork } from './create.ts'

const filesShown = 6

function isInstalled(root: string): boolean {
  const folders = createRequire(join(root, 'package.json')).resolve.paths('scrimp') ?? []
  return isFork(root) || folders.some((folder) => existsSync(join(folder, 'scrimp')))
}

/** What was written, and what to do next. */
export function describeCreation({ root, name, files, additions }: Creation): string {
  const written = table([
    [`  ${gamesFolder}/${name}`, files.length > filesShown ? `${files.length} files` : files.join(', ')],
    ...additions.map(({ path, what }) => [`  ${path}`, what]),
  ])
  const next = table([
    ['  npm start', 'play it while you edit it'],
    ...(files.some((path) => /\.test\.[jt]s$/.test(path)) ? [['  npm run test:games', 'run its tests']] : []),
    ['  npm run build', `write ${zipPath(name)}`],
  ])
  const install = `Scrimp is not installed in this project, and its scripts and tests need that.\nSee ${join(kitRoot, 'docs/install.md')}`
  return [`Added:\n${written}`, ...(isInstalled(root) ? [] : [install]), `Next:\n${next}`].join('\n\n')
}
