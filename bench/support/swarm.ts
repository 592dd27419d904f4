import { makeProject, releaseZip } from '../../tests/support/project.ts'

export const [width, height] = [800, 600]

export const ship =
  '<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24"><path d="M22 12 3 21l4-9-4-9z" fill="#fc3"/><circle cx="12" cy="12" r="3" fill="#36c"/></svg>'

/** Source for a function that makes as many objects as the address's hash says, the same on every run. */
export const spawn = `function spawn() {
  let seed = 1
  const next = () => (seed = (seed * 48271) % 2147483647) / 2147483647 - 0.5
  return Array.from({ length: +location.hash.slice(1) }, () => ({
    x: next() * ${width}, y: next() * ${height}, dx: next() * 200, dy: next() * 200, drotation: next() * 720,
  }))
}`

/** A game in which ships bounce about and spin. `more` is added to its render. */
function swarmFiles(more = ''): Record<string, string> {
  const game = `${spawn}
    type State = { ships: GameObject[] }
    const version = 1
    defineLooks({ ship: ship_svg })
    function initial(): State { return { ships: spawn().map((ship) => ({ ...ship, look: 'ship' })) } }
    function render() {
      const view = viewport(${width}, ${height}, ${width}, ${height}, 0, 0)
      for (const ship of state.ships) drawObject(view, ship)
      everyFrame((seconds) => {
        for (const ship of state.ships) {
          advance(ship, seconds)
          if (Math.abs(ship.x!) > ${width / 2}) ship.dx! *= -1
          if (Math.abs(ship.y!) > ${height / 2}) ship.dy! *= -1
        }
      })
      ${more}
    }`
  return { 'src/games/swarm/src/game.ts': game, 'src/games/swarm/src/ship.svg': ship }
}

export function swarmZip(more?: string): Promise<Buffer> {
  return releaseZip(makeProject(swarmFiles(more)), 'swarm')
}
