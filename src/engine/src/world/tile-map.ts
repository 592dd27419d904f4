import { bitmapOf, isPicture, isSmooth } from '../bitmap/bitmaps.ts'
import { boxThrough, inverseOf, scaleOf, snappedWithin } from '../bitmap/matrix.ts'
import { addSurface, cleared, isRealTime, place, type Surface, windowBox } from '../bitmap/surfaces.ts'
import { checkEmitter } from '../debug/checks.ts'
import type { Parent, SceneNode } from '../scene/model.ts'
import { now } from '../time/now.ts'
import { eachShownTile, reachOf } from './shown-tiles.ts'
import type { Box, TileMap } from './tile-types.ts'

/** In the pixels of a map's canvas. The part that is painted moves in steps, so that most frames paint nothing. */
const step = 128
const longestSide = 5000
/** A map of no more pixels than this is painted whole if the timeline moves it, so that no script need follow it. */
const smallMap = 4e6

/** Paints what shows of a map as one bitmap, in which tiles meet at whole pixels, and so never part or bleed. */
function paint(map: TileMap, surface: Surface): unknown {
  const { $holder, $matrix } = surface
  const firstArt = map.$grids.map(({ $frames }) => $frames.find(Boolean)!).filter(Boolean)
  const isSharp = !engineUses.drawnArt || firstArt.every(isPicture)
  const moves = !isRealTime() && $holder.closest(':has(>animateTransform)')
  const isWhole = moves && isSharp && map.width * map.height < smallMap
  const reach = reachOf(map)
  const seen = isWhole ? reach : snappedWithin(boxThrough(inverseOf($matrix), windowBox()), 1, reach)
  const wanted = isWhole ? 1 : Math.min(scaleOf($matrix), isSharp ? 1 : 64)
  const roomy = longestSide / Math.max(seen[2] - seen[0], seen[3] - seen[1], 1)
  const zoom = 2 ** Math.ceil(Math.log2(Math.min(wanted, roomy)) - 1e-6)
  const scaled = (box: Box, factor: number): Box => box.map((edge) => edge * factor) as Box
  const box = snappedWithin(scaled(seen, zoom), step, scaled(reach, zoom))
  const [left, top, width, height] = [box[0], box[1], box[2] - box[0], box[3] - box[1]].map(Math.round)
  if (seen[2] > seen[0] && seen[3] > seen[1] && width > 0 && height > 0) {
    const area = scaled(box, 1 / zoom)
    const time = engineUses.animatedTiles ? now() : 0
    const showing: unknown[] = [...box, zoom]
    eachShownTile(map, area, time, (art, x, bottom, flips, opacity) =>
      showing.push(art[2], x, bottom, flips, opacity),
    )
    const old = surface.$showing
    if (old?.length !== showing.length || showing.some((each, index) => each !== old[index])) {
      const context = cleared(surface, width, height)
      context.imageSmoothingEnabled = zoom < 1
      surface.$showing = showing
      eachShownTile(map, area, time, (art, x, bottom, flips, opacity) => {
        const bitmap = bitmapOf(art, zoom)
        const turned = flips >> 2
        const [start, end] = [Math.round(x * zoom), Math.round(bottom * zoom)]
        const across = Math.round((x + art[turned ? 1 : 0]) * zoom) - start
        const down = end - Math.round((bottom - art[turned ? 0 : 1]) * zoom)
        const [a, d] = [flips & 1 ? -across : across, flips & 2 ? -down : down]
        context.globalAlpha = opacity
        context.setTransform(
          turned ? 0 : a,
          turned * d,
          turned * a,
          turned ? 0 : d,
          start + across / 2 - left,
          end - down / 2 - top,
        )
        if (bitmap) context.drawImage(bitmap, -0.5, -0.5, 1, 1)
        else surface.$showing = undefined
      })
    }
    place(
      surface,
      width,
      height,
      [1 / zoom, 0, 0, 1 / zoom, left / zoom, top / zoom],
      firstArt.every(isSmooth),
    )
  } else $holder.replaceChildren()
  return (moves && !isWhole) || (engineUses.animatedTiles && map.$grids.some(({ $animate }) => $animate))
}

/**
 * Draws a map, or one of its layers, with its top left corner at the origin.
 *
 * @example
 * tileMap(cameraGroup(view, state.camera), level_tmj)
 */
export function tileMap(parent: Parent, map: TileMap): SceneNode {
  if (engineUses.debug) {
    checkEmitter('tileMap')
    if (!map?.$grids) throw new Error(`tileMap was given ${map}, which is not a map or a layer.`)
  }
  const node = addSurface(parent, (surface) => paint(map, surface))
  if (engineUses.debug) node.$about = { map }
  return node
}
