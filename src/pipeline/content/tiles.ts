// The art of a map's tiles, as source text.
import { type Drawing, idMark, optimiseArt, prepareArt } from '../../art/index.ts'
import type { TileSet } from '../levels/model.ts'
import { isAseprite, isVector, pixelsOf } from '../levels/pictures.ts'
import { blankPixels, copyPixels, pngOf, sheetOf } from '../levels/pixels.ts'
import { call, type Writer } from '../levels/source.ts'
import { hashOf } from '../project/files.ts'
import { optimisedArt, quickArt } from '../steps/art.ts'
import { type GameBuild, readScope } from '../steps/game-build.ts'
import type { Values } from './reader.ts'

type Tiles = ReturnType<Writer['tiles']>

/** Art that is drawn by itself needs no prefix of its own for its ids, but a sheet is on the page with other art. */
function artSource({ width, height, markup }: Drawing): string {
  return JSON.stringify([width, height, markup.replaceAll(idMark, `_${hashOf(markup).slice(0, 3)}`)])
}

export function quickPng(path: string, bytes: Buffer): string {
  return artSource(prepareArt({ path: `${path}.png`, bytes, linked: {} }))
}

export async function smallestPng({ store }: GameBuild, path: string, bytes: Buffer): Promise<string> {
  const source = { path: `${path}.png`, bytes, linked: {} }
  return artSource(await store.get(['png', hashOf(bytes)], () => optimiseArt(source, null)))
}

function cutSource(art: string, set: Omit<TileSet, 'first'>): string {
  const { picture, smooth, count, width, height, columns, left, top, spacing } = set
  const sheet = smooth || isVector(picture) ? art : `engineGlobals.crisp(${art})`
  return call(
    'engineMaps.tilesOf',
    ['engineGlobals.cell', sheet, count, width, height, columns, left, top, spacing],
    [0, 0, 0],
  )
}

/** The global of a picture, if it has one that the game has not taken for something else. */
function globalOf(build: GameBuild, path: string): string | undefined {
  const { content } = build.game
  const name = content.find((each) => each.path === path && each.kind === 'art')?.global
  return readScope(build).declared.some((each) => each.isValue && each.name === name) ? undefined : name
}

const isAltered = ({ picture, clear, tint }: TileSet): boolean => !!(clear || tint) || isAseprite(picture)

const altered = new WeakMap<object, Map<string, string>>()

/** All of a set, from its picture as it is. */
export function plainTiles(build: GameBuild, set: TileSet): Tiles {
  const { picture } = set
  if (!isAltered(set))
    return { source: cutSource(globalOf(build, picture) ?? artSource(quickArt(build, picture)), set) }
  const [file, key] = [build.files.get(picture)!, `${set.clear} ${set.tint}`]
  const known = altered.get(file) ?? new Map<string, string>()
  altered.set(file, known.set(key, known.get(key) ?? quickPng(picture, pngOf(pixelsOf(file, set)))))
  return { source: cutSource(known.get(key)!, set) }
}

/** A picture of some of a set's tiles and nothing else. */
async function repacked(
  build: GameBuild,
  set: TileSet,
  places: number[],
): Promise<[art: string, set: TileSet]> {
  const { picture, width, height, columns, left, top, spacing } = set
  const pixels = pixelsOf(build.files.get(picture)!, set)
  const tiles = places.map((place) => {
    const [x, y] = [
      left + (place % columns) * (width + spacing),
      top + Math.floor(place / columns) * (height + spacing),
    ]
    return copyPixels(pixels, [x, y, width, height], blankPixels(width, height))
  })
  const sheet = sheetOf(tiles, true)
  const cut = { ...set, count: places.length, columns: sheet.columns, left: 0, top: 0, spacing: 0 }
  return [await smallestPng(build, picture, sheet.png), cut]
}

/**
 * The fewest bytes that hold the wanted tiles of a game's maps. `pictures` gives new values to the globals of
 * pictures that only maps use, which is how several maps share one.
 */
export async function packedTiles(
  build: GameBuild,
  wanted: [set: TileSet, places: number[]][],
  reached: ReadonlySet<string>,
): Promise<{ tiles: Writer['tiles']; pictures: Values }> {
  const keyOf = (set: TileSet): string => JSON.stringify({ ...set, first: 0 })
  const merged = new Map<string, [TileSet, Set<number>]>()
  for (const [set, places] of wanted)
    merged.set(keyOf(set), [set, new Set([...(merged.get(keyOf(set))?.[1] ?? []), ...places])])
  const pictures: Values = new Map()
  const made = new Map<string, Tiles>()
  for (const [key, [set, found]] of merged) {
    const { picture } = set
    const name = globalOf(build, picture)
    if (name && reached.has(picture) && !isAltered(set)) {
      made.set(key, { source: cutSource(name, set) })
      continue
    }
    const places = [...found].sort((one, other) => one - other)
    let [art, cut] = isVector(picture)
      ? [artSource(await optimisedArt(build, picture)), set]
      : await repacked(build, set, places)
    // A picture that is all used may have been saved smaller than it is made here.
    if (!isAltered(set) && !isVector(picture) && places.length === set.count) {
      const original = artSource(await optimisedArt(build, picture))
      if (original.length < art.length) [art, cut] = [original, set]
    }
    const isLent = name && !reached.has(picture) && (pictures.get(picture) ?? art) === art
    if (isLent) pictures.set(picture, art)
    const isInOrder = cut === set || places.every((place, index) => place === index)
    made.set(key, { source: cutSource(isLent ? name : art, cut), places: isInOrder ? undefined : places })
  }
  return { tiles: (set) => made.get(keyOf(set))!, pictures }
}
