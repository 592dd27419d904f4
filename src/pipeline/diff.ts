/** Each path with the hash of its content. */
export type Listing = ReadonlyMap<string, { readonly hash: string }>

/** Paths, in plain sort order. */
export interface Diff {
  added: string[]
  deleted: string[]
  modified: string[]
  unchanged: string[]
}

export function diff(before: Listing, after: Listing): Diff {
  const result: Diff = { added: [], deleted: [], modified: [], unchanged: [] }
  for (const path of [...new Set([...before.keys(), ...after.keys()])].sort()) {
    const [was, is] = [before.get(path), after.get(path)]
    result[!was ? 'added' : !is ? 'deleted' : was.hash === is.hash ? 'unchanged' : 'modified'].push(path)
  }
  return result
}
