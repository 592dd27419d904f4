import { colors } from '../colors.ts'
import { withinWorld } from '../geometry.ts'
import { worldEdge } from '../rules.ts'
import { safeSize } from './layout.ts'

const size = 88
const centre = { x: 148, y: -148 }

/** The minimap is the world through a second camera, which never moves. */
const zoom = size / 2 / worldEdge
const camera: Camera = { x: -centre.x / zoom, y: -centre.y / zoom, zoom }

export function drawMinimap(view: Viewport): void {
  const map = cameraGroup(view, camera)
  rectangle(map, worldEdge * 2.1, worldEdge * 2.1, `${colors.panel}dd`, 100)
  drawDots(map, state.asteroids, `${colors.mineral}77`)
  drawDots(map, state.structures, colors.friend)
  drawDots(map, state.ships, colors.enemy)
  drawWindow(map)
  releaseHitbox(view, centre.x, centre.y, size, size, (point) => {
    Object.assign(state.camera, toWorld(camera, point))
  })
}

/** A line of no length with round ends is a dot, so one path draws them all. */
function drawDots(map: SceneNode, points: Point[], color: string): void {
  path(map, points.map(({ x, y }) => `M${Math.round(x)} ${Math.round(y)}h0`).join(''), color, 40)
}

/** Outlines the part of the world that is on the screen. */
function drawWindow(map: SceneNode): void {
  const { x, y, zoom } = state.camera
  const halfScale = safeSize / Math.min(innerWidth, innerHeight) / zoom / 2
  const [left, right] = [-1, 1].map((side) => withinWorld(x + side * innerWidth * halfScale))
  const [top, bottom] = [-1, 1].map((side) => withinWorld(y + side * innerHeight * halfScale))
  path(map, `M${left} ${top}H${right}V${bottom}H${left}Z`, colors.quiet, 12)
}
