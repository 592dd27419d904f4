import { memoise } from '../memoise.ts'
import type { Files } from '../project/files.ts'
import { engineFolder } from '../project/paths.ts'
import { textOf } from '../project/text.ts'

/** The module that says what the players need. A release's content lists that under the same name, with commas. */
export const songsModule = 'scrimp:songs'

export const playersFolder = `${engineFolder}/audio/players`

const songFeatures = memoise((files: Files): string[] => {
  const players = [...files.values()].filter(({ path }) => path.startsWith(`${playersFolder}/`))
  return [...new Set(players.flatMap((file) => textOf(file).match(/(?<=songUses\.)\w+/g) ?? []))]
})

/** An enum, as the bundler writes its members in as constants. With no list, every feature is on. */
export function songsSource(files: Files, list: string | undefined): string {
  const members = songFeatures(files).map((name) => `${name} = ${+(list?.split(',').includes(name) ?? true)}`)
  return `export const enum songUses { ${members.join(', ')} }`
}
