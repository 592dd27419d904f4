import { colors } from '../colors.ts'

/** Dots as one path, which costs the page one element. Sines scatter them without using up `random`. */
function starField(count: number): string {
  const scatter = (seed: number): number => Math.round((Math.sin(seed) * 1e6) % 700)
  return Array.from(
    { length: count },
    (_, star) => `M${scatter(star + count)} ${scatter(star * star)}h0`,
  ).join('')
}

const farStars = starField(500)
const nearStars = starField(140)

/** Each layer has a camera of its own that moves less than the world's, which gives depth. */
export function drawSky(view: Viewport): void {
  const behind = (share: number): SceneNode =>
    cameraGroup(view, { x: state.camera.x * share, y: state.camera.y * share, zoom: 1 })
  const far = behind(0.08)
  sprite(far, art_nebula_svg)
  path(far, farStars, colors.quiet, 0.9)
  path(behind(0.2), nearStars, colors.text, 1.5)
}
