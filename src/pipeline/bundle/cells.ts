// What a game's sheets call for. One whose cells all have clear pixels round them needs nothing to keep them apart.

import type { AnyNode, CallExpression } from 'acorn'
import { simple } from 'acorn-walk'
import type { Feature } from '../../engine/src/facts.ts'
import { BuildError } from '../../problem.ts'
import { isVector, pixelsOf } from '../levels/pictures.ts'
import type { Pixels } from '../levels/pixels.ts'
import type { SourceFile } from '../project/files.ts'
import { importedName, isFixed, type Reading } from './reading.ts'

/** Whether each pixel just outside a box is clear. */
function standsApart({ width, height, data }: Pixels, [left, top, across, down]: number[]): boolean {
  for (let y = Math.max(top - 1, 0); y <= Math.min(top + down, height - 1); y++) {
    for (let x = Math.max(left - 1, 0); x <= Math.min(left + across, width - 1); x++) {
      const isInside = x >= left && x < left + across && y >= top && y < top + down
      if (!isInside && data[(y * width + x) * 4 + 3]) return false
    }
  }
  return true
}

/** The boxes that a call cuts, if its numbers are written out. */
function boxesOf(name: string, given: AnyNode[], { width, height }: Pixels): number[][] | undefined {
  const places = { cell: [1, 2, 3, 4], spriteSheet: [1, 2, 4, 5], bitmapFont: [1, 2] }[name]!
  const numbers = places.map((place) =>
    given[place] ? given[place].type === 'Literal' && given[place].value : 0,
  )
  if (!numbers.every((each) => Number.isInteger(each) && (each as number) <= Math.max(width, height))) return
  if (name === 'cell') return [numbers as number[]]
  const [across, down, margin = 0, spacing = 0] = numbers as number[]
  const boxes: number[][] = []
  for (let y = margin; down && y + down <= height; y += down + spacing)
    for (let x = margin; across && x + across <= width; x += across + spacing)
      boxes.push([x, y, across, down])
  return boxes
}

/** The bundle is a survey's, and `fileOf` gives the art that one of its markers stands for. */
export function cellFeatures(
  { program, topLevel, variableOf }: Reading,
  fileOf: (marker: unknown) => SourceFile | undefined,
): Feature[] {
  const calls = new Map<unknown, CallExpression>()
  const features = new Set<Feature>()
  simple(program, {
    CallExpression: (call) => void calls.set(call.callee, call),
    MemberExpression({ property }) {
      if ('name' in property && property.name === 'tileArt') features.add('touchingCells').add('drawnCells')
    },
  })

  function pictureOf(node: AnyNode | null | undefined, depth = 0): SourceFile | undefined {
    if (node?.type === 'ArrayExpression' && node.elements[0]?.type === 'Literal')
      return fileOf(node.elements[0].value)
    const variable = variableOf.get(node?.type === 'CallExpression' ? node.callee : node)
    if (variable?.scope !== topLevel || depth > 8) return
    if (node?.type === 'CallExpression')
      return importedName(variable) === 'crisp' ? pictureOf(node.arguments[0], depth + 1) : undefined
    const declarator = variable.defs[0].node as AnyNode
    if (isFixed(variable) && declarator.type === 'VariableDeclarator' && declarator.id.type === 'Identifier')
      return pictureOf(declarator.init, depth + 1)
  }

  function isApart(name: string, call: CallExpression, file: SourceFile): boolean {
    try {
      const pixels = pixelsOf(file, {})
      return !!boxesOf(name, call.arguments, pixels)?.every((box) => standsApart(pixels, box))
    } catch (error) {
      // Reading it as art reports what is wrong with it.
      if (error instanceof BuildError) return false
      throw error
    }
  }

  for (const variable of topLevel.variables) {
    const name = importedName(variable) ?? ''
    if (!/^(cell|spriteSheet|bitmapFont|\*)$/.test(name)) continue
    for (const { identifier } of variable.references) {
      const found = name === '*' ? undefined : calls.get(identifier)
      const call = found?.arguments.every(({ type }) => type !== 'SpreadElement') ? found : undefined
      const file = pictureOf(call?.arguments[0])
      if (name !== 'cell' && name !== 'bitmapFont' && (!call || call.arguments.length > 4))
        features.add('gaps')
      if (!file || isVector(file.path)) features.add('touchingCells').add('drawnCells')
      else if (!features.has('touchingCells') && !isApart(name, call!, file)) features.add('touchingCells')
    }
  }
  return [...features]
}
