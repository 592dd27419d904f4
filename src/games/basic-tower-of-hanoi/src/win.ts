const panelX = -58

/** The panel fades in as the last disc lands, and takes input from the start. */
function playWin(view: Viewport, topDiscs: SceneNode[]): void {
  const panel = drawWinPanel(view)
  if (state.action) {
    hide(panel)
    easeIn(panel)
    playAction(state.action, topDiscs)
    show(panel)
  } else celebrate(view)
}

function drawWinPanel(view: Viewport): SceneNode {
  const panel = group(view)
  translate(panel, panelX, -14)
  rectangle(panel, 204, 124, '#1b1740', 12)
  label(panel, state.moves === fewestMoves ? 'Perfect!' : 'You did it!', 26, gold, -32)
  label(panel, `${state.moves} moves. The best is ${fewestMoves}.`, 11, cream, -3)
  translateY(rectangle(panel, 104, 28, gold, 14), 32)
  label(panel, 'Play again', 12, '#1b1740', 32)
  hitbox(view, panelX, 18, 120, 44, restart)
  for (const key of ['Enter', 'Space', 'KeyR'] as const) mapKey(key, restart)
  return panel
}

/** A burst of sparks from the top of the finished tower, over and over. */
function celebrate(view: Viewport): void {
  const sparks = Array.from({ length: 15 }, (_, index) => {
    const spark = sprite(view, art_spark_svg)
    translate(spark, pegX(2), hoverY)
    rotate(spark, index * 24)
    easeOut(spark)
    return spark
  })
  elapse(1400)
  sparks.forEach((spark, index) => {
    translateY(spark, 34 + (index % 3) * 14)
    rotate(spark, 180)
    hide(spark)
  })
}
