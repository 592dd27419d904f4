/** Each voice is a face that jumps and sings as it plays. Tapping one plays it. */
function drawBand(view: Viewport, layout: Layout): void {
  voices.forEach(({ name, color, shape }, voice) => {
    const { x, y } = layout.face(voice)
    const excitement = glow(voice)
    const face = group(view)
    translate(face, x, y - 4 * excitement)
    scale(face, 1 - 0.1 * excitement, 1 + 0.25 * excitement)
    path(face, shape, color, 0)
    path(face, shape, color, 3)
    // A voice with nothing to play is asleep.
    const awake = groove().pattern[voice].includes(true)
    path(face, awake ? 'M-4.5-2v1M4.5-2v1' : 'M-7-1h4M3-1h4', night, awake ? 3.5 : 1.5)
    path(face, excitement ? 'M0 5v1' : 'M-3 4q3 3 6 0', night, excitement ? 6 : 1.5)

    const place = layout.name(voice)
    translate(caption(view, name, 12, color), place.x, place.y)
    hitbox(view, x, y, 44, 38, () => audition(voice, 0))
  })
}

function caption(
  parent: Parent,
  content: string | number,
  size: number,
  color: string,
  align: -1 | 0 | 1 = 0,
): SceneNode {
  return text(parent, content, size, color, align, 'sans-serif', 700)
}
