import { bitmapOf, isSmooth } from '../bitmap/bitmaps.ts'
import { boxThrough, scaleOf } from '../bitmap/matrix.ts'
import { addSurface, overScreen, type Painter, type Surface, surfaces } from '../bitmap/surfaces.ts'
import { checkEmitter } from '../debug/checks.ts'
import type { Parent, SceneNode } from '../scene/model.ts'
import { group } from '../scene/nodes.ts'
import { now } from '../time/now.ts'
import { eachParticle, lengthOf } from './burst.ts'
import type { ParticleOptions } from './particle-types.ts'
import type { Box } from './tile-types.ts'

type Burst = Painter & { $start: number; $options: ParticleOptions }

/** Canvases are what a frame costs, so a burst is painted with the one before it where nothing tells them apart. */
function joinsLast(index: number): boolean {
  const pair = [surfaces[index - 1], surfaces[index]].map((surface) => {
    const element = (surface?.$paint as Burst)?.$options && (surface.$holder.parentNode as Element)
    const isPlain =
      element?.childNodes.length === 1 &&
      surface.$matrix[0] * surface.$matrix[3] !== surface.$matrix[1] * surface.$matrix[2] &&
      !element.matches('[style*=":"],[opacity]:not([opacity="1"])')
    return isPlain ? element : undefined
  })
  return !!pair[0] && pair[0].nextSibling === pair[1]
}

/** All of the screen that a burst will ever cover. */
function boxOf({ $paint, $matrix }: Surface): Box {
  const { life, speed, size, gravity = 0, growth = 0, art } = ($paint as Burst).$options
  const seconds = life / 1000
  const tallness = engineUses.particleArt && art ? art[1] / art[0] + 1 : 1
  const reach = Math.abs(speed * seconds) + (size + Math.abs(growth * seconds)) * tallness
  const fall = (gravity * seconds * seconds) / 2
  return boxThrough($matrix, [-reach, Math.min(fall, 0) - reach, reach, Math.max(fall, 0) + reach])
}

function paint(surface: Surface): boolean {
  const time = now()
  let index = surfaces.indexOf(surface)
  if (joinsLast(index)) surface.$holder.replaceChildren()
  else {
    const run = [surface]
    while (joinsLast(++index)) run.push(surfaces[index])
    const boxes = run.map(boxOf)
    const all = [0, 1, 2, 3].map((side) => (side < 2 ? Math.min : Math.max)(...boxes.map((box) => box[side])))
    const context = overScreen(surface, all as Box, 64)
    const corner = context?.getTransform()
    for (const { $paint, $matrix } of context ? run : []) {
      const { $start, $options } = $paint as Burst
      const art = engineUses.particleArt ? $options.art : undefined
      const [a, b, c, d, e, f] = $matrix
      const bitmap = art && bitmapOf(art, (scaleOf($matrix) * $options.size) / art[0])
      let lastColor: string
      context!.setTransform(
        a,
        b,
        c,
        d,
        e - surface.$matrix[4] + corner!.e,
        f - surface.$matrix[5] + corner!.f,
      )
      if (art) context!.imageSmoothingEnabled = isSmooth(art)
      eachParticle($start, $options, time, (x, y, width, opacity, color) => {
        const height = art ? (width * art[1]) / art[0] : width
        if (color !== lastColor) context!.fillStyle = lastColor = color
        context!.globalAlpha = opacity
        if (bitmap) context!.drawImage(bitmap, x - width / 2, y - height / 2, width, height)
        else if (!art) context!.fillRect(x - width / 2, y - height / 2, width, height)
      })
    }
  }
  const { $start, $options } = surface.$paint as Burst
  return time < $start + lengthOf($options)
}

/**
 * A burst of `count` particles from the origin when `now()` is `start`, or a stream of `rate` a second. Each is a
 * function of the clock, so `state` needs only the start.
 *
 * @example
 * const sparks = particles(view, state.hitAt, { count: 30, life: 600, speed: 90, size: 2, colors: ['gold', 'red'] })
 * translate(sparks, state.hero.x, state.hero.y)
 */
export function particles(parent: Parent, start: number, options: ParticleOptions): SceneNode {
  if (engineUses.debug) {
    const { count, rate, life, speed, size, direction = 0, spread = 0, gravity = 0, growth = 0 } = options
    if ((count ?? rate) === undefined) throw new Error('particles needs a count or a rate.')
    checkEmitter(
      'particles',
      start + (count ?? 0) + (rate ?? 0) + life + speed + size + direction + spread + gravity + growth,
    )
  }
  const node =
    now() < start + lengthOf(options)
      ? addSurface(
          parent,
          Object.assign((surface: Surface) => paint(surface), { $start: start, $options: options }),
        )
      : group(parent)
  if (engineUses.debug) node.$about = { particles: { start, options } }
  return node
}
