import { audioFeatureFiles } from './audio/features.ts'

/** Each of these is on in a game whose bundle holds anything from one of its files. */
export const featureFiles = {
  time: ['scene/elapse.ts', 'time/lasting.ts'],
  easing: ['scene/easings.ts', 'time/transition.ts'],
  springs: ['scene/springs.ts'],
  transforms: ['scene/transforms.ts', 'time/transition.ts'],
  opacity: ['scene/opacity.ts', 'scene/flipbook.ts'],
  color: ['scene/shapes.ts', 'scene/color.ts'],
  colorChanges: ['scene/color.ts'],
  looks: ['looks/ids.ts', 'looks/blend.ts'],
  blends: ['looks/blend.ts'],
  gradients: ['looks/gradients.ts'],
  filters: ['looks/filters.ts'],
  tints: ['looks/tint.ts'],
  clips: ['looks/clip.ts'],
  cells: ['scene/cell.ts'],
  flipbooks: ['scene/flipbook.ts'],
  hitboxes: [
    'input/hitbox.ts',
    'input/release-hitbox.ts',
    'input/draggable.ts',
    'input/touch-stick.ts',
    'input/focus.ts',
  ],
  /** The pipeline also turns it on for a game that may give `hitbox` or `releaseHitbox` a node. */
  nodeBoxes: ['input/boxes.ts'],
  release: ['input/release-hitbox.ts', 'input/button.ts'],
  pointers: [
    'input/pointer.ts',
    'input/release-hitbox.ts',
    'input/on-gesture.ts',
    'input/held.ts',
    'input/pointers.ts',
    'input/draggable.ts',
    'input/touch-stick.ts',
    'input/focus.ts',
  ],
  taps: ['input/held.ts', 'input/pointers.ts'],
  drags: ['input/draggable.ts'],
  mouse: ['input/mouse.ts'],
  focus: ['input/focus.ts'],
  buttons: ['input/button.ts'],
  fields: ['input/text-field.ts'],
  patched: ['input/draggable.ts', 'input/text-field.ts'],
  polledPointer: ['input/pointer.ts'],
  gestures: ['input/on-gesture.ts'],
  keys: ['input/map-key.ts'],
  heldKeys: ['input/key-held.ts'],
  sequences: ['input/key-sequence.ts'],
  hidden: ['input/on-hidden.ts'],
  clock: ['time/now.ts'],
  lasting: ['time/timeline.ts', 'time/transition.ts', 'time/progress.ts', 'time/lasting.ts'],
  timelines: ['time/timeline.ts'],
  transitions: ['time/transition.ts'],
  showing: ['time/showing.ts'],
  alarms: ['time/on-time.ts'],
  mutate: ['time/mutate.ts'],
  questions: ['input/questions.ts'],
  realTime: ['real-time/every-frame.ts'],
  ...audioFeatureFiles,
  bitmaps: ['bitmap/bitmaps.ts'],
  animatedTiles: ['world/animated-tiles.ts'],
  random: ['toolkit/random.ts'],
  monetization: ['toolkit/monetization.ts'],
} as const

/** These follow from how a game is written, and not from what it calls. */
const traits = [
  'debug',
  /** The game has an `audioReady` that is not empty. */
  'audioReady',
  /** The game has a `renderBeat` that is not empty. */
  'beats',
  /** Its `render` may return a callback. */
  'endCallback',
  /** It names a browser API, so its state may change with no render after it. */
  'browser',
  /** The page may hold more than the scene, such as fields and listeners of the game's own. */
  'sharedPage',
  /** The scene may hold text, which a double click would select. */
  'text',
  /** A viewport may have an alignment that is not 0. */
  'aligned',
  /** It may use Control, Alt, Meta, Shift or Caps Lock as keys. */
  'modifiers',
  /** `game.json` does not turn `storeState` off. */
  'storedState',
  /** Every render calls `everyFrame`. */
  'alwaysRealTime',
  /** Some of its art may be more than a PNG or a WebP, or a cell of one. */
  'drawnArt',
  /** Particles may be drawn as art. */
  'particleArt',
  /** A sprite sheet may have a margin or spacing. */
  'gaps',
  /** A cell may have ink just outside it, in its sheet. */
  'touchingCells',
  /** Such a cell may be cut from an SVG. */
  'drawnCells',
] as const

/** Each of these is on when any that it lists is. */
export const featureGroups = {
  keyboard: ['keys', 'heldKeys', 'sequences', 'focus'],
  /** What is stored may change with no input. */
  unprompted: [
    'endCallback',
    'realTime',
    'browser',
    'hidden',
    'audioReady',
    'beats',
    'monetization',
    'clock',
  ],
} as const

export type Feature = keyof typeof featureFiles | (typeof traits)[number] | keyof typeof featureGroups

export const allFeatures: readonly Feature[] = [
  ...(Object.keys({ ...featureFiles, ...featureGroups }) as Feature[]),
  ...traits,
]
