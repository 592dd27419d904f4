const cream = '#fff8e8'

defineLooks({ cast: cast_aseprite })

/** The outline of hills and firs, in whole pixels. Each depth has its own. */
const ridges = [1, 2, 3].map((depth) => {
  let outline = 'M0 200'
  for (let x = 0; x < 1000; x++) {
    const hill = Math.sin(x / 47 + depth * 2) * 12 + Math.sin(x / 19 + depth) * 4
    const fir = Math.abs((x % (depth * 7)) - depth * 3.5) * (depth - 1) * 1.4
    outline += `V${Math.round(hill + fir)}h1`
  }
  return `${outline}V200`
})

function drawSky(view: Viewport): void {
  const { background, properties } = levels[state.level]
  rectangle(view, screenWidth, screenHeight, background)
  for (let band = 0; band < 8; band++)
    translate(rectangle(view, screenWidth, screenHeight, `${properties.glow}22`), 0, 12 + band * 9)
  for (const radius of [26, 19, 13]) translate(circle(view, radius, radius > 13 ? '#fff1' : '#fffa'), 88, -38)
  // The nearer a ridge is, the faster it passes.
  ridges.forEach((outline, depth) => {
    const share = (depth + 1) / 7
    const climbed = levels[state.level].height - state.camera.y
    translate(
      path(view, outline, ['#1a142844', '#1a142866', '#1a142888'][depth], 0),
      -120 - state.camera.x * share,
      depth * 4 - 16 + (climbed * share) / 2,
    )
  })
}

function drawWorld(view: Viewport): void {
  const { hero, steps } = state
  const screen = group(view)
  for (const { at, kind } of state.bursts) if (kind > 1) shake(screen, at, 300, 2)
  const world = cameraGroup(screen, state.camera)
  const figure = (animation: string, x: number, y: number, scaleX: number, scaleY = 1): void =>
    drawObject(world, {
      look: 'cast',
      animation,
      playhead: steps / 60,
      x,
      y: y + 4 - 6 * scaleY,
      scaleX,
      scaleY,
    })
  const halo = (x: number, y: number): void => {
    for (const radius of [11, 18]) translate(circle(world, radius + Math.sin(steps / 9), '#ff9a3c22'), x, y)
  }

  tileMap(world, ground())
  const lamps = lampsOf(state.level)
  lamps.forEach(({ x, y }, index) => {
    if (index < state.lit) halo(x, y - 8)
    translate(sprite(world, cast_aseprite.frames[index < state.lit ? 11 : 10]), x, y - 6)
  })
  for (const { type, x, y, dx } of state.foes) figure(type, x, y, dx < 0 ? -1 : 1)
  if (!state.wait || hasWon()) {
    const pose = hero.airborne
      ? hero.dy < 0
        ? 'rise'
        : 'fall'
      : Math.abs(hero.dx) > 20 && !state.wait
        ? 'run'
        : 'stand'
    halo(hero.x, hero.y - 1)
    figure(pose, hero.x, hero.y, hero.facing * (1 - hero.stretch), 1 + hero.stretch)
  }
  // Particles that follow one another are drawn together, which is quickest.
  for (const { x, y } of lamps.slice(0, state.lit))
    translate(
      particles(world, 0, { rate: 9, life: 1500, speed: 9, size: 1, colors: fire, gravity: -20 }),
      x,
      y - 9,
    )
  for (const { x, y, at, kind } of state.bursts) translate(particles(world, at, burstKinds[kind]), x, y)
}

function write(parent: Parent, words: string, x: number, y: number, size: number, color = cream): void {
  translate(text(parent, words, size, '#1a1428', 0, 'monospace', 700), x, y + size / 9)
  translate(text(parent, words, size, color, 0, 'monospace', 700), x, y)
}

function drawWords(view: Viewport): void {
  write(view, `◆ ${state.embers}`, -104, -59, 8, fire[0])
  if (!state.level && state.hero.x < 90) {
    write(view, 'WICK', 0, -34, 32, fire[0])
    write(view, 'Light the lamps\n← → run   Space jump   M mute', 0, -6, 6)
  } else if (hasWon() && !levels[state.level + 1])
    write(view, `The night is lit!\n${state.embers} embers`, 0, -30, 14, fire[0])
  else if (state.steps < 200 || hasWon()) write(view, levels[state.level].properties.title, 0, -40, 14)
}
