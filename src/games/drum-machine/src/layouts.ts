interface Box extends Point {
  width: number
  height: number
}

/** Where everything goes. The rest of the game is the same whichever way up the screen is. */
interface Layout {
  width: number
  height: number
  /** A pad's whole share of the grid, so that a finger cannot land between two. */
  pad(voice: number, step: number): Box
  /** A band member, and its name. */
  face(voice: number): Point
  name(voice: number): Point
  /** The left ends of the two rows of buttons. */
  transport: Point
  editing: Point
  /** Whether the steps run down the screen, and not across it. */
  tall: boolean
}

/** How far along the grid a step is, with a gap after each beat. */
function along(step: number, stepSize: number): number {
  return step * stepSize + Math.floor(step / stepsPerBeat) * 6
}

const wideLayout: Layout = {
  width: 780,
  height: 410,
  pad: (voice, step) => ({ x: along(step, 40) - 262, y: voice * 39 - 148, width: 40, height: 39 }),
  face: (voice) => ({ x: -356, y: voice * 39 - 148 }),
  name: (voice) => ({ x: -312, y: voice * 39 - 148 }),
  transport: { x: -376, y: 176 },
  editing: { x: 20, y: 176 },
  tall: false,
}

const tallLayout: Layout = {
  width: 376,
  height: 736,
  pad: (voice, step) => ({ x: voice * 45 - 157.5, y: along(step, 33.5) - 284, width: 45, height: 33.5 }),
  face: (voice) => ({ x: voice * 45 - 157.5, y: -338 }),
  name: (voice) => ({ x: voice * 45 - 157.5, y: -312 }),
  transport: { x: -178, y: 284 },
  editing: { x: -178, y: 334 },
  tall: true,
}
