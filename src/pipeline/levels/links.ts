import { posix } from 'node:path'
import { BuildError } from '../../problem.ts'
import type { Files, SourceFile } from '../project/files.ts'
import { gameOf, isEnginePath, sharedFolder } from '../project/paths.ts'
import { refuse } from './model.ts'

/** Gives the file that another names. `what` is for the error if there is none. */
export type Follow = (from: string, address: unknown, what: string) => SourceFile

export interface Linked<Value> {
  /** The value, or why there is none. */
  result: Value | BuildError
  /** Each path that was asked for, with what was there. */
  links: Map<string, SourceFile | undefined>
}

function follower(files: Files, owner: string, links: Linked<unknown>['links']): Follow {
  const folder = gameOf(owner) ? owner.split('/', 3).join('/') : sharedFolder
  return (from, address, what) => {
    if (typeof address !== 'string' || !address) return refuse(from, `names no file for ${what}.`)
    const given = address.replaceAll('\\', '/')
    const path = posix.join(posix.dirname(from), given)
    const inReach =
      !/^(\/|\w+:)/.test(given) && !isEnginePath(path) && (gameOf(path) ?? gameOf(owner)) === gameOf(owner)
    // macOS stores an accent apart from its letter.
    const spelt = [path, path.normalize('NFC'), path.normalize('NFD')].find((each) => files.has(each)) ?? path
    links.set(spelt, files.get(spelt))
    if (inReach && files.has(spelt)) return files.get(spelt)!
    const alike = inReach && [...files.keys()].find((each) => each.toLowerCase() === path.toLowerCase())
    return refuse(
      from,
      `${what[0].toUpperCase()}${what.slice(1)}, "${address}", is missing.\n${
        alike
          ? `There is a ${alike}, and capitals count.`
          : `Put it inside ${folder}, and point the editor at it there.`
      }`,
    )
  }
}

/** Reads a file that names others, once for as long as none of them changes. */
export function linkedReader<Value>(
  read: (file: SourceFile, follow: Follow) => Value,
): (files: Files, file: SourceFile) => Linked<Value> {
  const known = new WeakMap<SourceFile, Linked<Value>>()
  return (files, file) => {
    const old = known.get(file)
    if (old && [...old.links].every(([path, linked]) => files.get(path) === linked)) return old
    const links: Linked<Value>['links'] = new Map()
    let result: Value | BuildError
    try {
      result = read(file, follower(files, file.path, links))
    } catch (error) {
      // The readers check each value that they use, but not that every list and record is one.
      if (!(error instanceof BuildError || error instanceof TypeError || error instanceof RangeError))
        throw error
      const message = `is damaged: part of it is not as its editor writes it (${error.message}).\nSave it again in its editor.`
      result = error instanceof BuildError ? error : new BuildError({ file: file.path, message })
    }
    known.set(file, { result, links })
    return { result, links }
  }
}
