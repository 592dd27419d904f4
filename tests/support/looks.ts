/** Every look, in a 400 by 300 viewport on black. It is used as text, in a page and in a game's source. */
export const looksScene = `(view) => {
  const put = (node, x, y) => (translate(node, x, y), node)
  put(rectangle(view, 80, 40, linearGradient(0, 'red', 'blue')), -150, -120)
  put(rectangle(view, 40, 40, linearGradient(90, 'red', 'lime', 'blue')), -70, -120)
  put(circle(view, 20, radialGradient('white', 'blue')), -10, -120)
  put(path(view, [-40, 0, 40, 0], linearGradient(180, 'red', 'blue'), 10), 70, -120)
  put(text(view, '█', 40, linearGradient(0, 'lime', 'lime')), 150, -120)

  setStroke(put(rectangle(view, 40, 30, 'blue'), -160, -60), 'red', 12)
  setStroke(put(circle(view, 16, 'blue', 4), -90, -60), 'red', 8)
  setStroke(put(text(view, '.', 10, 'blue'), -30, -60), 'red', 30)
  setTint(put(circle(view, 20, 'blue'), 30, -60), 'red', 0.5)
  const pair = put(group(view), 120, -60)
  path(pair, [-30, 0, 30, 0], 'blue', 20)
  setTint(pair, 'white', 1)

  setGlow(put(rectangle(view, 30, 30, 'white'), -150, 10), 'lime', 16)
  setShadow(put(rectangle(view, 20, 20, 'white'), -80, 0), 'red', 0, 30, 20)
  setBlur(put(rectangle(view, 40, 40, 'white'), 20, 10), 10)
  const window = put(group(view), 120, 10)
  rotate(window, 90)
  rectangle(window, 70, 70, 'red')
  clip(window, 20, 60)

  put(rectangle(view, 240, 50, '#c04000'), -70, 100)
  setBlend(put(rectangle(view, 30, 30, '#8080ff'), -160, 100), 'plus-lighter')
  const moved = put(group(view), -110, 100)
  setBlend(rectangle(moved, 30, 30, '#8080ff'), 'multiply')
  put(circle(moved, 3, 'lime'), 10, 10)
  setBlend(put(rectangle(view, 30, 30, '#808080'), -10, 100), 'color')
  put(sprite(view, art(40, 20, '<circle r="90" fill="red"/><circle r="5" fill="lime"/>')), 120, 100)
  setBlend(put(rectangle(viewport(400, 300, 400, 300, 0, 0), 30, 30, 'white'), -60, 100), 'difference')
}`

export const looksSamples = [
  ['a gradient starts at the left', -189, -120, [250, 0, 5]],
  ['and is half way at the middle', -150, -110, [127, 0, 127]],
  ['90° starts at the top', -70, -140, [249, 6, 0]],
  ['a middle colour', -60, -120, [0, 249, 6]],
  ['a radial gradient at its centre', -10, -120, [247, 247, 255]],
  ['and half way out', 0, -120, [121, 121, 255]],
  ['a level line', 108, -120, [250, 0, 5]],
  ['text', 150, -120, [0, 255, 0]],
  ['an outline', -136, -60, [255, 0, 0]],
  ['behind the fill', -142, -60, [0, 0, 255]],
  ['and half its width', -132, -60, [0, 0, 0]],
  ['a ring keeps its line', -74, -60, [0, 0, 255]],
  ['and is outlined', -70, -60, [255, 0, 0]],
  ['outlined text', -22, -57, [255, 0, 0]],
  ['a tint', 30, -60, [128, 0, 127]],
  ['keeps the shape', 48, -78, [0, 0, 0]],
  ['a tinted group with a wide, level line', 120, -68, [255, 255, 255]],
  ['a glow leaves its node', -150, 10, [255, 255, 255]],
  ['and lights what is near', -131, 10, [0, 135, 0]],
  ['but not what is far', -150, 65, [0, 0, 0]],
  ['a shadow', -50, 20, [255, 0, 0]],
  ['a blur is half way at the edge', 40, 10, [117, 117, 117]],
  ['a clip turns with its node', 145, 10, [255, 0, 0]],
  ['and cuts its children', 120, 25, [0, 0, 0]],
  ['plus-lighter', -160, 100, [255, 192, 255]],
  ['multiply, in a group', -110, 100, [96, 32, 0]],
  ['and what comes after it there', -100, 110, [0, 255, 0]],
  ['difference, with an earlier viewport', -60, 100, [63, 191, 255]],
  ['color', -10, 100, [95, 95, 95]],
  ['art is centred', 120, 100, [0, 255, 0]],
  ['and fills its canvas', 137, 107, [255, 0, 0]],
  ['and no more', 120, 113, [0, 0, 0]],
]
