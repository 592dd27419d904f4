import { asExpression, jsonOf } from '../project/json.ts'
import type { GameBuild } from '../steps/game-build.ts'
import type { Reader, Values } from './reader.ts'

function valuesOf({ files }: GameBuild, paths: string[]): Values {
  return new Map(paths.map((path) => [path, asExpression(jsonOf(files.get(path)!))]))
}

export const jsonReader: Reader = {
  row: 'data',
  forDebug: valuesOf,
  forRelease: (build, paths, reached) =>
    new Map([...valuesOf(build, paths)].filter(([path]) => reached.has(path))),
}
