import type { SizeRow } from '../../packer/index.ts'
import { bundlePage, packPage } from '../pages/release.ts'
import { checkPageTypes, declarePage } from '../pages/types.ts'
import type { Content } from '../project/game.ts'
import type { GameBuild } from './game-build.ts'
import { bundleGame, packGame, sizeRows } from './release.ts'
import { checkOrder, checkTypes, declare } from './type-check.ts'

/** The steps that differ between a game on the engine and a page game. */
interface Form {
  declare(build: GameBuild): Promise<void>
  checkTypes(build: GameBuild): Promise<void>
  bundle(build: GameBuild): Promise<{ unused: Content[] }>
  zip(build: GameBuild): Promise<Uint8Array>
  /** Where the bytes of its zip go, largest first. */
  rows(build: GameBuild): Promise<SizeRow[]>
}

const onEngine: Form = {
  declare,
  checkTypes: (build) => checkTypes(build).then(() => checkOrder(build)),
  bundle: bundleGame,
  zip: async (build) => (await packGame(build)).packed.zip,
  rows: sizeRows,
}

const asPage: Form = {
  declare: declarePage,
  checkTypes: checkPageTypes,
  bundle: bundlePage,
  zip: async (build) => (await packPage(build)).zip,
  rows: async (build) => (await packPage(build)).rows,
}

export const formOf = ({ game }: GameBuild): Form => (game.page ? asPage : onEngine)
