const discArt = [art_disc0_svg, art_disc1_svg, art_disc2_svg, art_disc3_svg, art_disc4_svg]
const discHeight = 18
const hoverY = -54

function pegX(peg: number): number {
  return ((peg - 1) * safeWidth) / 3
}

/** Where a disc rests, with level 0 on the stand. */
function levelY(level: number): number {
  return 63 - level * discHeight
}

function topY(peg: number): number {
  return levelY(state.pegs[peg].length - 1)
}

/** Draws every disc where `state` has it, and gives the top one of each peg. */
function drawDiscs(view: Viewport): SceneNode[] {
  const topDiscs: SceneNode[] = []
  state.pegs.forEach((discs, peg) => {
    discs.forEach((disc, level) => {
      const inAir = peg === state.lifted && level === discs.length - 1
      topDiscs[peg] = sprite(view, discArt[disc])
      translate(topDiscs[peg], pegX(peg), inAir ? hoverY : levelY(level))
    })
  })
  return topDiscs
}

/** Transforms add up, so each of these steps back to where the disc was, and eases from there to where it is. */
function playAction(action: Action, topDiscs: SceneNode[]): void {
  if (action.kind === 'drop') {
    glideAndDrop(topDiscs[action.to], pegX(action.to) - pegX(action.from), topY(action.to) - hoverY)
  } else if (action.kind === 'lift') lift(topDiscs[state.lifted!], topY(state.lifted!) - hoverY)
  else shake(topDiscs[state.lifted!])
}

function move(disc: SceneNode, easing: typeof linear, milliseconds: number, x: number, y: number): void {
  easing(disc)
  elapse(milliseconds)
  translate(disc, x, y)
}

function lift(disc: SceneNode, height: number): void {
  translateY(disc, height)
  move(disc, easeOut, 200, 0, -height)
}

function glideAndDrop(disc: SceneNode, across: number, height: number): void {
  translate(disc, -across, -height)
  if (across) move(disc, easeInOut, 220, across, 0)
  move(disc, easeIn, 170, 0, height)
  move(disc, easeOut, 60, 0, -3)
  move(disc, easeIn, 60, 0, 3)
}

function shake(disc: SceneNode): void {
  for (const across of [8, -15, 12, -8, 3]) move(disc, easeInOut, 70, across, 0)
  // The hint that says why stays up for as long as the scene lasts.
  elapse(1200)
}

/** The scene returns no callback, so this loops with no script running. */
function hover(disc: SceneNode): void {
  move(disc, easeInOut, 700, 0, -4)
  move(disc, easeInOut, 700, 0, 4)
}
