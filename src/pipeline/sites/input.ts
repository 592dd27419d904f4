import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname, join, posix, resolve } from 'node:path'
import { indexPath, isLitter, limitCounter, pathOf, readZip, type SiteFiles } from '../../packer/index.ts'
import { BuildError } from '../../problem.ts'
import { possibleAddresses } from '../bundle/outside.ts'

/** What `scrimp pack` was given. */
export interface GivenSite {
  files: SiteFiles
  /** Its size as it came. */
  bytes: number
  isZip?: boolean
  /** The zip that it came as, if that could be submitted as it is. */
  zip?: Uint8Array
  /** A path among `files` as its author knows it. */
  nameOf(path: string): string
}

function readFolder(folder: string, output: string): SiteFiles {
  const files: SiteFiles = new Map()
  const count = limitCounter(folder)
  const enter = (path: string, within: string[]): void => {
    const file = join(folder, path)
    const facts = statSync(file, { throwIfNoEntry: false })
    if (facts?.isDirectory() && !within.includes(realpathSync(file))) {
      for (const name of readdirSync(file))
        if (!isLitter(name)) enter(posix.join(path, name), [...within, realpathSync(file)])
    } else if (facts?.isFile() && resolve(file) !== resolve(output)) {
      count(facts.size)
      files.set(path, readFileSync(file))
    }
  }
  enter('', [])
  return files
}

/** A page, and the files at or below its folder that it names, however indirectly. */
function readPage(page: string): SiteFiles {
  const count = limitCounter(page)
  count(statSync(page).size)
  const files: SiteFiles = new Map([[indexPath, readFileSync(page)]])
  for (const [from, bytes] of files) {
    if (!/\.(html?|[cm]?js|css|json|svg)$/i.test(from)) continue
    const addresses = possibleAddresses(`${bytes}`)
    // A script's addresses start from the page, and its imports from itself.
    for (const path of new Set(
      addresses.flatMap((address) => [pathOf(address, from), pathOf(address, indexPath)]),
    )) {
      const file =
        path && !path.includes('\0') && !isLitter(path) && !files.has(path) && join(dirname(page), path)
      if (!file || !existsSync(file) || !statSync(file).isFile() || resolve(file) === resolve(page)) continue
      count(statSync(file).size)
      files.set(path, readFileSync(file))
    }
  }
  return files
}

/** The files from the folder that has the page, which may be some way down, with the page named as it must be. */
function fromPage(input: string, all: SiteFiles): { files: SiteFiles; page: string } {
  const pages = [...all.keys()].filter((path) => /\.html?$/i.test(path))
  const holdsAll = (path: string): boolean =>
    [...all.keys()].every((other) => other.startsWith(path.replace(/[^/]*$/, '')))
  const page = all.has(indexPath)
    ? indexPath
    : (pages.length === 1 ? pages : pages.filter((path) => /(^|\/)index\.html?$/i.test(path))).find(holdsAll)
  if (!page)
    throw new BuildError({
      file: input,
      message: 'has no index.html at its top.\nName the page that, or give its path.',
    })
  const folder = page.replace(/[^/]*$/, '')
  return {
    page,
    files: new Map(
      [...all].map(([path, bytes]) => [path === page ? indexPath : path.slice(folder.length), bytes]),
    ),
  }
}

/** Reads an HTML file, a folder or a zip. `output` is left out if it is in the folder. */
export async function readSite(input: string, output: string): Promise<GivenSite> {
  const facts = statSync(input, { throwIfNoEntry: false })
  if (!facts)
    throw new BuildError({ file: input, message: 'does not exist.\nGive an HTML file, a folder or a zip.' })
  const total = (files: SiteFiles): number => [...files.values()].reduce((sum, { length }) => sum + length, 0)
  if (facts.isFile() && /\.html?$/i.test(input)) {
    const files = readPage(input)
    return {
      files,
      bytes: total(files),
      nameOf: (path) => join(dirname(input), path === indexPath ? basename(input) : path),
    }
  }
  if (!facts.isDirectory()) limitCounter(input)(facts.size)
  const zip = facts.isDirectory() ? undefined : readFileSync(input)
  const { files, page } = fromPage(input, zip ? await readZip(input, zip) : readFolder(input, output))
  return {
    files,
    bytes: zip?.length ?? total(files),
    isZip: !!zip,
    zip: page === indexPath ? zip : undefined,
    nameOf: (path) => join(input, path === indexPath ? page : posix.join(posix.dirname(page), path)),
  }
}
