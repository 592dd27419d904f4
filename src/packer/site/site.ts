import { type Fault, type PackOptions, pack, sizesOf } from '../pack.ts'
import { runnerOf } from '../runner.ts'
import type { SizeRow } from '../size/types.ts'
import type { Effort, Origin, Verdict } from '../types.ts'
import { indexPath, type SiteFiles } from './files.ts'

export interface SiteInput {
  /** With `index.html` among them. */
  files: SiteFiles
  effort: Effort
  /** A link to a script or a style sheet that is missing is left as it is, and is no error. */
  allowsMissing?: boolean
  /** Property names never to shorten. */
  keep?: string[]
  /** For any script that is a bundle, by its path: where its lines came from, for the rows of sizes. */
  origins?: Record<string, Origin[]>
}

export interface SiteOptions extends Omit<PackOptions, 'rehearse'> {
  /** Says whether these files behave as those that were given do. */
  rehearse?: (files: SiteFiles) => Promise<Verdict>
  /** Gives a PNG file of the same picture in fewer bytes. */
  smallerPng?: (file: Uint8Array) => Promise<Uint8Array>
}

export interface PackedSite {
  zip: Uint8Array
  /** What the zip holds. */
  files: SiteFiles
  /** The given files as text, with any code that was packed in them unpacked. */
  texts: ReadonlyMap<string, string>
  /** Works out where its bytes go, largest first. */
  rows(): Promise<SizeRow[]>
  faults: Fault[]
  verdict: Verdict
  /** How long its unpacker ran for here, or 0 if it has none. */
  unpackMilliseconds: number
}

const sum = (rows: SizeRow[]): number => rows.reduce((total, { bytes }) => total + bytes, 0)

function withContainer(rows: SizeRow[], zip: Uint8Array): SizeRow[] {
  const container: SizeRow = { name: 'zip container', kind: 'page', bytes: zip.length - sum(rows) }
  return [...rows, container].sort((one, other) => other.bytes - one.bytes)
}

/** With any of these, code could look at a file's bytes and not only at its picture. */
const readsBytes = /\b(arrayBuffer|XMLHttpRequest|getReader|FileReader|integrity)\b|\.(bytes|text|blob)\s*\(/

async function withSmallerPictures(
  files: SiteFiles,
  texts: ReadonlyMap<string, string>,
  { smallerPng }: SiteOptions,
): Promise<SiteFiles> {
  const isPng = (path: string): boolean => /\.png$/i.test(path)
  if (!smallerPng || [...texts].some(([path, text]) => !isPng(path) && readsBytes.test(text))) return files
  const smaller: SiteFiles = new Map(files)
  for (const [path, bytes] of files) if (isPng(path)) smaller.set(path, await smallerPng(bytes))
  return smaller
}

/** The smallest zip of any page and its files that behaves as they do. */
export async function packSite(
  { files: given, effort, keep = [], origins = {}, allowsMissing }: SiteInput,
  options: SiteOptions = {},
): Promise<PackedSite> {
  const { rehearse } = options
  const run = runnerOf(options.runner)
  const texts = await run('readTexts', given)
  if (!allowsMissing) await run('checkLinks', texts)
  const files = await withSmallerPictures(given, texts, options)
  const plainly = async (own: SiteFiles): Promise<PackedSite> => {
    const { zip, rows } = await run('zipFiles', own, effort)
    return {
      zip,
      files: own,
      texts,
      rows: async () => withContainer(rows, zip),
      faults: [],
      verdict: {},
      unpackMilliseconds: 0,
    }
  }

  const gathered = async (isCautious: boolean): Promise<PackedSite | undefined> => {
    const page = await run('gather', files, texts, origins, isCautious)
    if (!page) return
    const withPage = (html: Uint8Array): SiteFiles => new Map([[indexPath, html], ...page.beside])
    if (!page.input.code.trim()) {
      const own = withPage(await run('pageAlone', page.input))
      return { ...(await plainly(own)), verdict: (await rehearse?.(own)) ?? {} }
    }
    const input = { ...page.input, effort, keep }
    const packed = await pack(input, {
      ...options,
      rehearse: rehearse && (async (trial) => rehearse(withPage(await trial.page()))),
    })
    const { zip, rows } = await run('zipFiles', withPage(packed.html), effort, packed.deflated)
    const allRows = async (): Promise<SizeRow[]> => {
      const inPage = (await sizesOf(input, packed, options.runner)).filter(
        ({ name }) => name !== 'zip container',
      )
      return withContainer([...inPage, ...rows.slice(1)], zip)
    }
    return { ...packed, zip, texts, files: withPage(packed.html), rows: allRows }
  }

  const [asItIs, bold] = await Promise.all([plainly(given), gathered(false)])
  let best = bold
  const faults: Fault[] = []
  for (const rewrite of ['joining scripts and tidying markup', 'making one page']) {
    const symptom = best?.verdict.differs
    if (!symptom) break
    const wrong = best!.zip.length
    best = (!faults.length && (await gathered(true))) || asItIs
    faults.push({ rewrite, symptom, bytes: best.zip.length - wrong })
  }
  const smallest = best && best.zip.length < asItIs.zip.length ? best : asItIs
  return { ...smallest, faults: [...faults, ...smallest.faults] }
}
