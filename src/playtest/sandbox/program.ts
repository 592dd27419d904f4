import { join } from 'node:path'
import { compileFunction } from 'node:vm'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { bundleDebug } from '../../pipeline/bundle/debug.ts'
import type { Project } from '../../pipeline/project/open.ts'
import { gameOf, kitRoot, sharedFolder } from '../../pipeline/project/paths.ts'
import { textOf } from '../../pipeline/project/text.ts'
import { withoutAsync } from '../../pipeline/stand-in/promises.ts'
import { debugBuild } from '../../pipeline/steps/debug.ts'
import { gameBuild, readSettings } from '../../pipeline/steps/game-build.ts'
import { type Accessor, instrument, type Position } from './instrument.ts'
import type { Meter } from './meter.ts'

export type Engine = typeof import('./entry.ts')

/** A place in the user's own files. The line and the column are from 1. */
export interface Place {
  file: string
  line: number
  column: number
}

export interface Variable {
  name: string
  owner: 'game' | 'art' | 'sheet' | 'kit'
  get(): unknown
  set(value: unknown): void
}

/** A game, bundled once, of which any number of separate copies can be started. */
export interface Program {
  root: string
  name: string
  background: string
  /** Whether its release keeps the state between visits. */
  storesState: boolean
  /** Each word in its bundle: its own, its content's and the engine's. */
  words: ReadonlySet<string>
  /** What a tool with no browser should say that it leaves out, if anything. */
  skips?: string
  /** Runs the bundle's top level among the given globals. */
  run(globals: Record<string, unknown>, meter: Meter): { engine: Engine; variables: Variable[] }
  /** The calls in the user's files that led to a throw, innermost first. */
  trace(thrown: unknown): Place[]
}

const isUsers = (file: string): boolean => !!gameOf(file) || file.startsWith(`${sharedFolder}/`)

/** The bundler puts a number after a name that the engine has too, which a test or a goal cannot know of. */
function writtenName({ files }: Project, bundled: string, { file, line, column }: Place): string {
  if (!/\d$/.test(bundled) || !files.has(file)) return bundled
  const text = textOf(files.get(file)!).split(/\r\n?|\n/)[line - 1] ?? ''
  const written = /^[\p{ID_Continue}$]+/u.exec(text.slice(column - 1))?.[0]
  return written && bundled.startsWith(written) ? written : bundled
}

export async function loadProgram(project: Project, name: string): Promise<Program> {
  const build = gameBuild(project, name)
  const bundle = await debugBuild(build, join(kitRoot, 'src/playtest/sandbox/entry.ts'), (sources, entry) =>
    bundleDebug(sources, entry, { supported: withoutAsync }),
  )
  const { code, variables, original } = instrument(bundle.code)
  const map = new TraceMap(bundle.sourceMap())
  const placeOf = (position: Position | undefined): Place | undefined => {
    const found = position && originalPositionFor(map, position)
    return found?.source ? { file: found.source, line: found.line, column: found.column + 1 } : undefined
  }
  const described = variables.map((variable): Pick<Variable, 'name' | 'owner'> => {
    const file = placeOf(variable)?.file ?? ''
    const art = build.game.content.find(
      ({ path, kind }) => path === file && (kind === 'art' || kind === 'sheet'),
    )
    if (art) return { name: art.global, owner: art.kind as 'art' | 'sheet' }
    const isPackage = /(^|\/)node_modules\//.test(file) && !/(^|\/)(src\/(engine|playtest)|zzfx)\//.test(file)
    if (isUsers(file)) return { name: writtenName(project, variable.name, placeOf(variable)!), owner: 'game' }
    return { name: variable.name, owner: isPackage ? 'game' : 'kit' }
  })
  // Its own come first, so that they win a tie as the likeliest meaning.
  const ownText = build.game.code.map((path) => textOf(project.files.get(path)!))
  const filename = `scrimp-bundle-${name}`
  const frame = new RegExp(`${filename}:(\\d+):(\\d+)`, 'g')
  let compiled: ReturnType<typeof compileFunction> | undefined
  return {
    root: project.root,
    name,
    background: readSettings(build).background,
    storesState: readSettings(build).storeState,
    words: new Set([...ownText, bundle.code].join(' ').match(/[\p{ID_Continue}$]+/gu)),
    skips: variables.some((variable) => placeOf(variable)?.file.endsWith('/engine/src/bitmap/canvas.ts'))
      ? `${name}: what canvas() draws is skipped, as that needs a browser.`
      : undefined,
    run(globals, meter) {
      compiled ??= compileFunction(code, ['engineMeter', 'engineBind', ...Object.keys(globals)], { filename })
      let accessors: Accessor[] = []
      const bind = (given: Accessor[]): void => {
        accessors = given
      }
      const engine: Engine = compiled(meter, bind, ...Object.values(globals))
      return {
        engine,
        variables: accessors.map(([get, set], index) => {
          const { name, owner } = described[index]
          return { name, owner, get, set }
        }),
      }
    },
    trace(thrown) {
      const stack = thrown instanceof Error ? (thrown.stack ?? '') : ''
      return [...stack.matchAll(frame)]
        .flatMap(([, line, column]) => placeOf(original({ line: +line, column: +column - 1 })) ?? [])
        .filter(({ file }) => isUsers(file))
    },
  }
}
