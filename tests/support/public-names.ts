import { readFiles } from '../../src/pipeline/project/files.ts'
import { describeGame } from '../../src/pipeline/project/game.ts'
import { engineFolder, kitRoot } from '../../src/pipeline/project/paths.ts'
import { scopeOf } from '../../src/pipeline/project/scope.ts'

/** The globals that the engine gives to a game with no code of its own. */
export function publicNames() {
  return scopeOf(describeGame('empty', []), readFiles(kitRoot, new Map(), [engineFolder])).globals
}
