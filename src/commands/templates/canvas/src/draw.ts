import { ballRadius, brickSize, game, height, isWaiting, paddleSize, width } from './game.ts'

const canvas = document.querySelector('canvas')!
const context = canvas.getContext('2d')!

// src/heart.svg is the global heart_svg: the address of the picture, optimised.
const heart = new Image()
heart.src = heart_svg

const scale = (): number => Math.min(innerWidth / width, innerHeight / height)

/** From the window's pixels to the game's. */
export const gameX = (clientX: number): number => (clientX - innerWidth / 2) / scale() + width / 2

function box(x: number, y: number, across: number, down: number, color: string): void {
  context.fillStyle = color
  context.beginPath()
  context.roundRect(x - across / 2, y - down / 2, across, down, 8)
  context.fill()
}

function write(text: string, x: number, y: number, size: number): void {
  context.fillStyle = '#fff'
  context.font = `bold ${size}px system-ui, sans-serif`
  context.textAlign = 'center'
  context.fillText(text, x, y)
}

export function draw(): void {
  canvas.width = innerWidth * devicePixelRatio
  canvas.height = innerHeight * devicePixelRatio
  context.translate(canvas.width / 2, canvas.height / 2)
  context.scale(scale() * devicePixelRatio, scale() * devicePixelRatio)
  context.translate(-width / 2, -height / 2)

  const sky = context.createLinearGradient(0, 0, 0, height)
  sky.addColorStop(0, '#171436')
  sky.addColorStop(1, '#3a1c5c')
  context.fillStyle = sky
  context.fillRect(0, 0, width, height)

  for (const { x, y, hue } of game.bricks) {
    box(x, y + 2, brickSize.width - 6, brickSize.height - 6, `hsl(${hue} 70% 38%)`)
    box(x, y - 1, brickSize.width - 6, brickSize.height - 8, `hsl(${hue} 90% 66%)`)
  }
  for (const { x, y, hue, life } of game.sparks) box(x, y, life * 9, life * 9, `hsl(${hue} 95% 72%)`)
  for (let life = 0; life < game.lives; life++) context.drawImage(heart, 24 + life * 30, 24)
  write(`${game.score}`, width / 2, 48, 30)
  if (!game.lives) write('Game over', width / 2, 360, 56)
  if (isWaiting()) write('Arrows or the pointer move. Space or a click plays.', width / 2, 410, 20)

  context.shadowBlur = 20
  context.shadowColor = '#5ef2ff'
  box(game.paddle, paddleSize.y + 8, paddleSize.width, 16, '#5ef2ff')
  box(game.ball.x, game.ball.y, ballRadius * 2, ballRadius * 2, '#fff')
}
