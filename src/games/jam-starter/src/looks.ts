// Each file in art/ is a global: art/dog.png is `art_dog_png`.

const ink = '#2b223a'
const gold = '#ffd650'

const dogSheet = spriteSheet(crisp(art_dog_png), 16, 16, {
  stand: { frames: [0, 1], framesPerSecond: 5 },
  run: { frames: { from: 2, to: 5 }, framesPerSecond: 12 },
  dizzy: { frames: [6, 7, 6, 7, 6, 7], framesPerSecond: 6, loops: false },
})

const sheepSheet = spriteSheet(crisp(art_sheep_png), 16, 16, {
  stand: { frames: [0, 0, 1, 1, 1], framesPerSecond: 2 },
  run: { frames: [2, 3], framesPerSecond: 8 },
})

const gooseSheet = spriteSheet(crisp(art_goose_png), 16, 16, {
  run: { frames: [0, 1], framesPerSecond: 6 },
})

const [bushArt, rockArt, crownArt, heartArt, daisyArt, cloverArt] = spriteSheet(
  crisp(art_props_png),
  16,
  16,
).frames

// An object in the state says `look: 'dog'`, and this is where that name leads.
defineLooks({
  dog: dogSheet,
  sheep: sheepSheet,
  goose: gooseSheet,
  bush: bushArt,
  rock: rockArt,
  crown: crownArt,
  heart: heartArt,
  daisy: daisyArt,
  clover: cloverArt,
  wall: crisp(art_wall_png),
  barn: crisp(art_barn_png),
})

const font = bitmapFont(crisp(art_font_png), 8, 8, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789!?+-.,:'", -1)

/** A line of the bitmap font with a shadow, which keeps it readable on anything. */
function label(
  parent: Parent,
  content: string | number,
  x: number,
  y: number,
  size = 8,
  color = 'white',
): void {
  translate(bitmapText(parent, font, content, size, ink), x, y + size / 8)
  translate(bitmapText(parent, font, content, size, color), x, y)
}

/** A colour over the whole window. */
function veil(parent: Parent, color: string, opacity: number): SceneNode {
  const node = rectangle(parent, 960, 960, color)
  setOpacity(node, opacity)
  return node
}
