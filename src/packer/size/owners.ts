import { type AnyNode, parse } from 'acorn'
import { lineStarts } from '../code/lines.ts'
import type { Origin, PackInput } from '../types.ts'
import { isSloppyKind } from '../types.ts'
import type { SizeRow } from './types.ts'

export type Owner = Omit<SizeRow, 'bytes'>

/** The bundle's first line declares `state`. */
const beforeAnyOrigin: Origin = { line: 1, kind: 'engine', file: 'storage/state.ts' }

function declaredName(code: string, node: AnyNode): string | undefined {
  const id = 'id' in node ? node.id : undefined
  return id?.type === 'Identifier' ? code.slice(id.start, id.end) : undefined
}

function ownerOf({ kind, file, row = 'data' }: Origin, declared = '(top level)'): Owner {
  if (kind === 'engine') return { name: file.replace(/\.ts$/, ''), kind, file }
  if (kind === 'code') return { name: declared, kind, file }
  if (kind === 'package')
    return { name: /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? file, kind }
  return { name: file.slice(file.lastIndexOf('/') + 1), kind: row, file }
}

/** Who pays for each line of a bundle, from line 0. */
export function ownersByLine({ code, origins, kind }: PackInput): Owner[] {
  const parts = parse(code, {
    ecmaVersion: 'latest',
    sourceType: isSloppyKind(kind) ? 'script' : 'module',
  }).body.flatMap((statement): AnyNode[] =>
    statement.type === 'VariableDeclaration' ? statement.declarations : [statement],
  )
  let [part, origin] = [0, -1]
  const starts = lineStarts(code)
  return starts.map((start, line) => {
    while (part < parts.length - 1 && parts[part].end <= start) part++
    while (origins[origin + 1]?.line <= line + 1) origin++
    const from = origins[origin] ?? beforeAnyOrigin
    // A line of minified code holds a great many declarations.
    const isCrowded = parts[part + 3]?.start < (starts[line + 1] ?? code.length)
    return ownerOf(from, isCrowded ? from.file : parts[part] && declaredName(code, parts[part]))
  })
}
