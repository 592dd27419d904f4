import { framesOf } from '../levels/aseprite/compose.ts'
import { asepriteOf } from '../levels/aseprite/file.ts'
import { animationsSource } from '../levels/aseprite/tags.ts'
import { sheetOf } from '../levels/pixels.ts'
import { memoise } from '../memoise.ts'
import type { SourceFile } from '../project/files.ts'
import type { Reader } from './reader.ts'
import { quickPng, smallestPng } from './tiles.ts'
import { readable } from './usable.ts'

/** Clear pixels between frames cost less than the code that keeps a cell from showing its neighbour. */
const gap = 2

function sheetSource(file: SourceFile, art: string, columns: number): string {
  const sprite = asepriteOf(file)
  const { width, height, frames } = sprite
  const sheet = `engineGlobals.spriteSheet(engineGlobals.crisp(${art}), ${width}, ${height}, ${animationsSource(sprite)}, 0, ${gap})`
  // The last row of the picture may have room to spare, which is no frame.
  const trimmed = `{ const sheet = ${sheet}; sheet.frames.length = ${frames.length}; return sheet }`
  return `/* @__PURE__ */ (() => ${frames.length % columns ? trimmed : sheet})()`
}

const debugSource = memoise((file: SourceFile): string => {
  const { png, columns } = sheetOf(framesOf(file), false, gap)
  return sheetSource(file, quickPng(file.path, png), columns)
})

export const sheetReader: Reader = {
  row: 'art',
  async forDebug(build, paths) {
    const good = await readable(build, paths, debugSource)
    return new Map(good.map((path) => [path, debugSource(build.files.get(path)!)]))
  },
  async forRelease(build, paths, reached) {
    const values = new Map<string, string>()
    for (const path of (await readable(build, paths, framesOf, reached)).filter((each) =>
      reached.has(each),
    )) {
      const file = build.files.get(path)!
      const { png, columns } = sheetOf(framesOf(file), true, gap)
      values.set(path, sheetSource(file, await smallestPng(build, path, png), columns))
    }
    return values
  },
}
