import { debugShader, minifiedShader, readShader } from '../shaders/minify.ts'
import type { GameBuild } from '../steps/game-build.ts'
import type { Reader, Values } from './reader.ts'
import { readable } from './usable.ts'

export async function shaderValues(
  { files }: GameBuild,
  paths: readonly string[],
  isRelease: boolean,
): Promise<Values> {
  const write = isRelease ? minifiedShader : debugShader
  const values: Values = new Map()
  for (const path of paths) values.set(path, JSON.stringify(await write(files.get(path)!)))
  return values
}

export const shaderReader: Reader = {
  row: 'data',
  forDebug: async (build, paths) => shaderValues(build, await readable(build, paths, debugShader), false),
  async forRelease(build, paths, reached) {
    const good = await readable(build, paths, readShader, reached)
    return shaderValues(
      build,
      good.filter((path) => reached.has(path)),
      true,
    )
  },
}
