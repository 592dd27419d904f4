import type { GameObject, SceneNode, Solids, TileRules, Viewport } from '../../../engine/src/inside.ts'
import type { Engine } from '../game/copy.ts'

type Matrix = ReturnType<Engine['inverseOf']>

/** What `moveAmong` was given in the latest step, and the state that it was given in. */
interface Moves {
  step: number
  state: unknown
  bodies: Set<GameObject>
  solids: Map<Solids, TileRules>
}

const latest = new WeakMap<Engine, Moves>()

/** Starts to note what a copy of the game moves, and among what. */
export function watchMoves(engine: Engine): void {
  engine.tools.afterMove = (object, solids, rules) => {
    const step = engine.clock.$steps
    const old = latest.get(engine)
    const moves: Moves =
      old?.step === step ? old : { step, state: engine.getState(), bodies: new Set(), solids: new Map() }
    latest.set(engine, moves)
    moves.bodies.add(object)
    if (!moves.solids.has(solids)) moves.solids.set(solids, rules)
  }
}

/** The space that the world is drawn in: that of the last map, or else of the first camera. */
function worldIn(engine: Engine, view: Viewport): Matrix | undefined {
  const found: { map?: DOMMatrix; camera?: DOMMatrix } = {}
  const visit = (node: SceneNode, outer: DOMMatrix): void => {
    const matrix = node.$changes.reduce(
      (before, { $kind, $value, $end }) =>
        $end || $kind === 'opacity' ? before : before[$kind as 'translate'](...$value),
      outer,
    )
    if (node.$about?.map && isAmongSolids(engine, node)) found.map = matrix
    if (node.$about?.isWorld) found.camera ??= matrix
    for (const child of node.$children) visit(child, matrix)
  }
  for (const node of view.$children) visit(node, new DOMMatrix())
  const matrix = found.map ?? found.camera
  return matrix && [matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f]
}

function isAmongSolids(engine: Engine, { $about }: SceneNode): boolean {
  const grids = [...latest.get(engine)!.solids.keys()]
    .flat()
    .flatMap((each) => ('$grids' in each ? each.$grids : []))
  return $about!.map!.$grids.some((grid) => grids.some(({ $rows }) => $rows === grid.$rows))
}

const path = (name: string, color: string, boxes: number[][]): string =>
  `<path class="${name}" d="${boxes.map(([left, top, right, bottom]) => `M${left} ${top}H${right}V${bottom}H${left}z`).join('')}" ` +
  `stroke="${color}" fill="${color}" fill-opacity=".15" vector-effect="non-scaling-stroke"/>`

/** The solids and the bodies of the latest step, if this is the viewport that shows them. */
export function solidsMarkup(engine: Engine, view: Viewport): string {
  const moves = latest.get(engine)
  if (!moves || !engine.scene.$onStep) return ''
  const views = engine.scene.$viewports
  if (view !== (views.find((each) => worldIn(engine, each)) ?? views[0])) return ''
  const matrix = worldIn(engine, view) ?? [1, 0, 0, 1, 0, 0]
  const [across, down] = [view.$maxWidth / 2, view.$maxHeight / 2]
  const area = engine.boxThrough(engine.inverseOf(matrix), [-across, -down, across, down])
  const found = [...moves.solids].flatMap(([solids, rules]) => engine.solidsIn(solids, area, rules))
  const boxes = [...new Map(found.map((box) => [`${box}`, box])).values()]
  // Time travel puts another state in place, and these bodies are not in it.
  const bodies = (moves.state === engine.getState() ? [...moves.bodies] : []).map((body) => {
    const [[x, y], [halfWidth, halfHeight]] = engine.extentOf(body)
    return [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight]
  })
  const ledges = boxes.filter((box) => box[4]).map(([left, top, right]) => [left, top, right, top + 2])
  return `<g transform="matrix(${matrix})">${path(
    'solid',
    '#ffb454',
    boxes.filter((box) => !box[4]),
  )}${path('one-way', '#fff27a', ledges)}${path('body', '#6fd6a0', bodies)}</g>`
}
