// The rules. They know nothing of the page, so they are easy to change and to test.
/** How far the ship may go to either side. */
export const reach = 6
export const pillarWidth = 1.6

const spacing = 4
const pillarCount = 20

function pillarAt(z: number) {
  return { x: (Math.random() * 2 - 1) * (reach + 1), z, height: 2 + Math.random() * 3 }
}

function newGame() {
  const pillars = Array.from({ length: pillarCount }, (_, index) => pillarAt(16 + index * spacing))
  return { x: 0, z: 0, target: 0, isFlying: false, hasCrashed: false, pillars }
}

export let game = newGame()

export function start(): void {
  if (game.hasCrashed) game = newGame()
  game.isFlying = true
}

export function steerTo(x: number): void {
  game.target = Math.min(Math.max(x, -reach), reach)
}

export function step(seconds: number): void {
  if (!game.hasCrashed) game.x += (game.target - game.x) * 10 * seconds
  if (!game.isFlying) return
  game.z += (12 + game.z / 80) * seconds
  game.pillars = game.pillars.map((pillar) =>
    pillar.z < game.z - 6 ? pillarAt(pillar.z + pillarCount * spacing) : pillar,
  )
  const near = pillarWidth / 2 + 0.4
  game.hasCrashed = game.pillars.some(
    ({ x, z }) => Math.abs(x - game.x) < near && Math.abs(z - game.z) < near,
  )
  game.isFlying = !game.hasCrashed
}
