// One scene, three times: a map that scrolls, ships that turn, and fountains of particles. The address's hash has the
// map's columns and the counts of ships, particles and fountains.
import { htmlOf } from '../../tests/support/browser.ts'
import { png, tileSheet } from '../../tests/support/editors.ts'
import { makeProject, releaseZip } from '../../tests/support/project.ts'
import { peerPage } from './frames.ts'

export const [width, height] = [1280, 720]
const [tile, rows, speed] = [20, 38, 200]

const tiles = tileSheet(8, tile, (index, x, y) => [20 + index * 9, 40 + ((x ^ y) & 4) * 5, 70 + y * 2])
const ship = png(24, 24, (x, y) => (Math.abs(y - 11.5) < (24 - x) / 2.5 ? [255, 204, 51] : [0, 0, 0, 0]))
const address = (bytes: Buffer): string => `'data:image/png;base64,${bytes.toString('base64')}'`

const scene = `
  const [columns, shipCount, particleCount, fountainCount] = location.hash.slice(1).split(',').map(Number)
  const cells = Array.from({ length: ${rows} }, (_, y) => Array.from({ length: columns }, (_, x) => (x * 7 + y * 3) % 8))
  const places = Array.from({ length: shipCount }, (_, index) => ({ x: (index * 397) % ${width}, y: (index * 211) % ${height} }))
  const fountains = Array.from({ length: fountainCount }, (_, index) => ({ x: (${width} * (index + 0.5)) / fountainCount, y: ${height / 2} }))
  const colors = ['#f55', '#fd5', '#5f9', '#5cf']
  const perSecond = particleCount / fountainCount / 2`

export async function scrimpScroller(): Promise<Buffer> {
  const game = `${scene}
    type State = { x: number; ships: GameObject[] }
    const version = 1
    const map = tileGrid(spriteSheet(crisp(tiles_png), ${tile}, ${tile}), cells)
    defineLooks({ ship: ship_png })
    function initial(): State { return { x: 0, ships: places.map((place) => ({ ...place, drotation: 180, look: 'ship' })) } }
    function render() {
      const screen = group(viewport(${width}, ${height}, ${width}, ${height}, 0, 0))
      translate(screen, ${-width / 2}, ${-height / 2})
      translateX(tileMap(screen, map), -state.x)
      for (const ship of state.ships) drawObject(screen, ship)
      fountains.forEach(({ x, y }, index) =>
        translate(particles(screen, -2000 - index, { rate: perSecond, life: 2000, speed: 180, size: 4, colors }), x, y))
      everyFrame((seconds) => {
        state.x += ${speed} * seconds
        for (const ship of state.ships) advance(ship, seconds)
      })
    }`
  const files = { 'game.ts': game, 'tiles.png': tiles, 'ship.png': ship }
  const root = makeProject(
    Object.fromEntries(Object.entries(files).map(([name, each]) => [`src/games/scroller/src/${name}`, each])),
  )
  return htmlOf(await releaseZip(root, 'scroller'))
}

export function kontraScroller(): Promise<string> {
  return peerPage(
    `import { GameLoop, init, Pool, Sprite, TileEngine } from 'kontra'
    ${scene}
    init()
    const [image, ship] = [${address(tiles)}, ${address(ship)}].map((src) => Object.assign(new Image(), { src }))
    Promise.all([image.decode(), ship.decode()]).then(() => {
      const map = TileEngine({ tilewidth: ${tile}, tileheight: ${tile}, width: columns, height: ${rows},
        tilesets: [{ firstgid: 1, image }], layers: [{ name: 'ground', data: cells.flat().map((cell) => cell + 1) }] })
      const anchor = { x: 0.5, y: 0.5 }
      const ships = places.map((place) => Sprite({ ...place, image: ship, anchor, drotation: Math.PI / 60 }))
      const pool = Pool({ create: Sprite, maxSize: particleCount * 2 })
      let owed = 0, made = 0
      function update() {
        map.sx += ${speed} / 60
        for (const each of ships) each.update()
        for (owed += perSecond / 60; owed >= 1; owed--, made++) {
          for (const fountain of fountains) {
            const [angle, pace] = [Math.random() * 7, Math.sqrt(Math.random()) * 3]
            pool.get({ ...fountain, anchor, width: 4, height: 4, color: colors[made % 4], ttl: 120, dx: Math.cos(angle) * pace, dy: Math.sin(angle) * pace })
          }
        }
        pool.update()
        for (const each of pool.getAliveObjects()) each.opacity = each.ttl / 120
      }
      for (let step = 0; step < 120; step++) update()
      GameLoop({ update, render() { map.render(); for (const each of ships) each.render(); pool.render() } }).start()
    })`,
    `<canvas width=${width} height=${height}></canvas>`,
  )
}

/** LittleJS draws with WebGL, or else on a 2D canvas. */
export function littleScroller(usesWebGl: boolean): Promise<string> {
  return peerPage(`import * as L from './node_modules/littlejsengine/dist/littlejs.esm.min.js'
    ${scene}
    L.setGLEnable(${usesWebGl})
    L.setCanvasFixedSize(L.vec2(${width}, ${height}))
    L.setCameraScale(${tile})
    let map
    const at = ({ x, y }) => L.vec2((x - ${width / 2}) / ${tile}, (${height / 2} - y) / ${tile})
    L.engineInit(() => {
      map = new L.TileLayer(at({ x: 0, y: ${rows * tile} }), L.vec2(columns, ${rows}), L.tile(0, ${tile}, 0), -1)
      cells.forEach((row, y) => row.forEach((cell, x) => map.setData(L.vec2(x, y), new L.TileLayerData(cell))))
      map.redraw()
      for (const place of places) new L.EngineObject(at(place), L.vec2(24 / ${tile}), L.tile(0, 24, 1)).angleVelocity = Math.PI / 60
      const [one, other] = [L.rgb(1, 0.3, 0.3), L.rgb(0.3, 0.8, 1)]
      for (const fountain of fountains) {
        const emitter = new L.ParticleEmitter(at(fountain), 0, 0, 0, perSecond, Math.PI, undefined, one, other, one.scale(1, 0), other.scale(1, 0),
          2, 4 / ${tile}, 4 / ${tile}, 2 / ${tile}, 0, 1, 1, 0, 0, 0, 0.3)
        for (let step = 0; step < 120; step++) emitter.update()
      }
    }, () => { map.pos.x -= ${speed} / ${tile} / 60 }, () => {}, () => {}, () => {}, [${address(tiles)}, ${address(ship)}])`)
}
