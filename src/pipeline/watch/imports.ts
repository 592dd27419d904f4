// A game may import files that the listing does not hold for it. They join the listing as one entry in the game's
// folder, whose hash covers them all, so that a change to one is an edit like any other.

import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { memoise } from '../memoise.ts'
import { type Files, hashOf, type SourceFile } from '../project/files.ts'
import { gameNames } from '../project/game.ts'
import { gameOf, gamesFolder, inProject, isEnginePath, onDisk } from '../project/paths.ts'
import { roughText } from '../project/text.ts'
import { signatureOf } from './signature.ts'

const mayImport = /\.([cm]?[jt]sx?|pug|html)$/
const inCode = /(?<=\b(?:from|import|require|reference\s+path\s*=)\s{0,80}\(?\s{0,80}["'])[^"'\n]+(?=["'])/g
const inTemplate = /(?<=^[ \t]*(?:include|extends)(?::\S+)? +)\S.*\S/gm
const endings = ['', '.ts', '.tsx', '.d.ts', '.js', '.jsx', '.json', '.pug', '/index.ts', '/index.js']

/** Enough for a library that is being written beside the game. Installing a package replaces its first files too. */
const mostPackageFiles = 100

/** It reads the text alone, so it also finds imports of types, of missing files and in code that does not parse. */
function specifiersIn(path: string, content: Buffer | string): string[] {
  const text = roughText(content)
  if (!path.endsWith('.pug')) return text.match(inCode) ?? []
  return (text.match(inTemplate) ?? []).map((name) => `./${name}`)
}

const listedSpecifiers = memoise(({ path, content }: SourceFile) => specifiersIn(path, content))

/** The files that a specifier could mean, whether or not they are there; or the folder of its package. */
function candidates(from: string, specifier: string): { files: string[]; packages: string[] } {
  if (/^(\.|\/|\w:[\\/])/.test(specifier)) {
    const base = resolve(dirname(from), specifier)
    return { files: [...endings.map((ending) => base + ending), base.replace(/js$/, 'ts')], packages: [] }
  }
  const [name] = /^(@[^/]*\/)?[^/]*/.exec(specifier)!
  for (let folder = dirname(from); folder !== dirname(folder); folder = dirname(folder)) {
    const found = join(folder, 'node_modules', name)
    if (existsSync(found)) return { files: [], packages: [found] }
  }
  return { files: [], packages: [] }
}

function realPathOf(file: string): string {
  try {
    return realpathSync.native(file)
  } catch {
    // It has just gone.
    return file
  }
}

/** Gives a function that adds those entries to a listing, as the disk is when it is called. */
export function importStamper(root: string): (listing: Files) => Files {
  const scanned = new Map<string, { signature: string; real: string; specifiers: string[] }>()

  function scan(file: string, signature: string): [from: string, specifiers: string[]] {
    try {
      if (scanned.get(file)?.signature !== signature)
        scanned.set(file, {
          signature,
          real: realpathSync(file),
          specifiers: specifiersIn(file, readFileSync(file)),
        })
      const { real, specifiers } = scanned.get(file)!
      return [real, specifiers]
    } catch {
      return [file, []]
    }
  }

  /** The signature of all that a listed file leads to, short of what is listed for its own game. */
  function signatureFrom(listing: Files, start: SourceFile): string {
    const isListed = (file: string): boolean => {
      const path = inProject(root, file)
      return listing.has(path) && (gameOf(path) ?? gameOf(start.path)) === gameOf(start.path)
    }
    const signatures = new Map<string, string>()
    const own = onDisk(root, start.path)
    // A link's imports are found from its far end.
    const pending: [string, string[]][] = [[realPathOf(own), listedSpecifiers(start)]]
    for (const [from, specifiers] of pending) {
      for (const specifier of specifiers) {
        const { files, packages } = candidates(from, specifier)
        for (const folder of packages)
          signatures.set(folder, signatures.get(folder) ?? signatureOf(folder, mostPackageFiles))
        for (const file of files.some(isListed) ? [] : files.filter((each) => !signatures.has(each))) {
          const signature = signatureOf(file, 1)
          signatures.set(file, signature)
          if (signature && mayImport.test(file)) pending.push(scan(file, signature))
        }
      }
    }
    return [...signatures.values()].join('')
  }

  return (listing) => {
    const byGame = new Map<string | undefined, string>()
    for (const file of listing.values()) {
      if (isEnginePath(file.path) || !mayImport.test(file.path) || !listedSpecifiers(file).length) continue
      byGame.set(gameOf(file.path), `${byGame.get(gameOf(file.path)) ?? ''}${signatureFrom(listing, file)}`)
    }
    const files = new Map(listing)
    for (const game of byGame.size ? gameNames(listing.keys()) : []) {
      const lines = `${byGame.get(undefined) ?? ''}${byGame.get(game) ?? ''}`.split('\n').sort()
      const path = `${gamesFolder}/${game}/.imports`
      if (lines.length > 1) files.set(path, { path, hash: hashOf(`${lines}`), content: Buffer.alloc(0) })
    }
    return files
  }
}
