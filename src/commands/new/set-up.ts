import {
  appendFileSync,
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { writeAtomically } from '../../pipeline/stores/atomic.ts'
import { withScripts } from './scripts.ts'
import { templatesFolder } from './templates.ts'

/** One thing that a project lacks. */
export interface Addition {
  path: string
  what: string
  write: () => unknown
}

const copies = [
  { path: '.github/workflows/release.yml', template: 'release.yml', what: 'the release workflow' },
  { path: '.vscode/tasks.json', template: 'tasks.json', what: "VS Code's build task" },
]

const emptyManifest = '{\n  "private": true,\n  "type": "module"\n}\n'

function readTemplate(name: string): string {
  return readFileSync(join(templatesFolder, 'project', name), 'utf8')
}

/** The disk has the last word on whether a name is taken, by its own rules of case. */
export function writeNewFile(file: string, content: string | Buffer): void {
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(file, content, { flag: 'wx' })
}

function missingScripts(root: string): Addition[] {
  const path = 'package.json'
  const file = join(root, path)
  const exists = existsSync(file)
  const { text, added } = withScripts(exists ? readFileSync(file) : Buffer.from(emptyManifest))
  async function replace(): Promise<void> {
    const { mode } = statSync(file)
    // Through a link, it is the target that must change.
    await writeAtomically(root, relative(root, realpathSync(file)), text)
    chmodSync(file, mode)
  }
  const write = exists ? replace : () => writeNewFile(file, text)
  return added.length ? [{ path, what: `scripts: ${added.join(', ')}`, write }] : []
}

function missingRules(root: string): Addition[] {
  const path = '.gitignore'
  const file = join(root, path)
  const old = existsSync(file) ? readFileSync(file, 'utf8') : ''
  // `/dist`, `dist/` and `!dist` all show that the user has made up their mind.
  const subject = (rule: string): string => rule.trim().replace(/^!?(\*\*)?\/?|\/\**$/g, '')
  const settled = old.split('\n').map(subject)
  const rules = readTemplate('gitignore')
    .split(/\r?\n/)
    .filter((rule) => rule && !settled.includes(subject(rule)))
  const newline = old.includes('\r\n') ? '\r\n' : '\n'
  const text = [...(/[^\n]$/.test(old) ? [''] : []), ...rules, ''].join(newline)
  return rules.length
    ? [{ path, what: `rules: ${rules.join(' ')}`, write: () => appendFileSync(file, text) }]
    : []
}

/** What a project needs beside its first game. This only reads, so a fault is found before anything is written. */
export function planSetUp(root: string): Addition[] {
  return [
    ...missingScripts(root),
    ...missingRules(root),
    ...copies
      .filter(({ path }) => !existsSync(join(root, path)))
      .map(({ path, template, what }) => ({
        path,
        what,
        write: () => writeNewFile(join(root, path), readTemplate(template)),
      })),
  ]
}
