// The rules. They know nothing of the page, so they are easy to change and to test.
export const width = 800
export const height = 600
export const brickSize = { width: 72, height: 26 }
export const paddleSize = { width: 120, y: 560 }
export const ballRadius = 8

interface Thing {
  x: number
  y: number
  hue: number
}

interface Spark extends Thing {
  dx: number
  dy: number
  life: number
}

function bricksOf(level: number): Thing[] {
  // src/levels.json is the global levels_json, typed from what is in it.
  return levels_json[level % levels_json.length].flatMap((row, down) =>
    [...row].flatMap((cell, across) =>
      cell === '#'
        ? { x: 76 + across * brickSize.width, y: 110 + down * brickSize.height, hue: 330 - down * 32 }
        : [],
    ),
  )
}

function newGame() {
  const ball = { x: 0, y: 0, dx: 0, dy: 0 }
  return { level: 0, score: 0, lives: 3, paddle: width / 2, ball, bricks: bricksOf(0), sparks: [] as Spark[] }
}

export let game = newGame()

export const isWaiting = (): boolean => !game.ball.dy

function aim(angle: number): void {
  const speed = 400 + game.level * 60
  game.ball.dx = Math.sin(angle) * speed
  game.ball.dy = -Math.cos(angle) * speed
}

export function launch(): void {
  if (!game.lives) game = newGame()
  else if (isWaiting()) aim(Math.random() - 0.5)
}

export function movePaddle(x: number): void {
  game.paddle = Math.min(Math.max(x, paddleSize.width / 2), width - paddleSize.width / 2)
}

/** Breaks the brick that the ball touches, and says whether there was one. */
function breakBrick(): boolean {
  const hit = game.bricks.find(
    ({ x, y }) =>
      Math.abs(x - game.ball.x) < brickSize.width / 2 + ballRadius &&
      Math.abs(y - game.ball.y) < brickSize.height / 2 + ballRadius,
  )
  if (!hit) return false
  game.bricks = game.bricks.filter((brick) => brick !== hit)
  game.score += 10
  for (let count = 0; count < 14; count++)
    game.sparks.push({ ...hit, dx: Math.random() * 360 - 180, dy: Math.random() * 300 - 200, life: 1 })
  return true
}

function moveBall(seconds: number): void {
  const { ball } = game
  ball.x += ball.dx * seconds
  if (Math.abs(ball.x - width / 2) > width / 2 - ballRadius || breakBrick()) {
    ball.dx *= -1
    ball.x += ball.dx * seconds
  }
  ball.y += ball.dy * seconds
  if (ball.y < ballRadius || breakBrick()) {
    ball.dy *= -1
    ball.y += ball.dy * seconds
  }
  const offCentre = (ball.x - game.paddle) / (paddleSize.width / 2 + ballRadius)
  if (ball.dy > 0 && Math.abs(ball.y - paddleSize.y) < ballRadius && Math.abs(offCentre) < 1) aim(offCentre)
}

export function step(seconds: number): void {
  for (const spark of game.sparks) {
    spark.x += spark.dx * seconds
    spark.y += spark.dy * seconds
    spark.dy += 600 * seconds
    spark.life -= 1.5 * seconds
  }
  game.sparks = game.sparks.filter(({ life }) => life > 0)

  if (!isWaiting()) moveBall(seconds)
  if (game.ball.y > height) game.lives--
  else if (!game.bricks.length) game.bricks = bricksOf(++game.level)
  else if (!isWaiting()) return
  game.ball = { x: game.paddle, y: paddleSize.y - ballRadius, dx: 0, dy: 0 }
}
