// Wick: carry the last flame from lamp to lamp. Start reading here.
// All files share one scope, so there is nothing to import. Open levels/*.tmj in Tiled and cast.aseprite in Aseprite:
// saving one reloads the game with the hero where it stood.

/** Everything that changes. It is stored as JSON, so a reload carries on where the player was. */
type State = {
  /** Which of `levels` it is. */
  level: number
  /** Steps since the level began. */
  steps: number
  /** Steps left until a hero that has died or won goes on. */
  wait: number
  /** How many of the level's lamps are lit. The last is its goal. */
  lit: number
  embers: number
  hero: Hero
  foes: Foe[]
  camera: Camera
  /** The embers that have gone from the map. */
  taken: TileChanges
  bursts: Burst[]
}

/** Raise this when `State` changes shape, so that what was stored before is not used. */
const version = 1

const levels = [levels_wood_tmj, levels_marsh_tmj, levels_peak_tmj]
const screenWidth = 240
const screenHeight = 135

function initial(): State {
  return startLevel(0, 0)
}

function startLevel(level: number, embers: number): State {
  const hero = heroAt(lampsOf(level)[0])
  const camera = { x: screenWidth / 2, y: levels[level].height - screenHeight / 2, zoom: 1 }
  return {
    level,
    steps: 0,
    wait: 0,
    lit: 1,
    embers,
    hero,
    foes: foesOf(level),
    camera,
    taken: {},
    bursts: [],
  }
}

/** From left to right, which is how they were placed. */
function lampsOf(level: number): Point[] {
  return levels[level].objects.filter(({ type }) => type === 'lamp')
}

function ground(): TileMap {
  return withChanges(levels[state.level].layers.ground, state.taken)
}

function hasWon(): boolean {
  return state.lit === lampsOf(state.level).length
}

function render(): undefined {
  const view = viewport(screenWidth, screenHeight, screenWidth, screenHeight, 0, 0)
  music(theme_mid)
  setVolume(load('muted') ? 0 : 1)
  mapKey('KeyM', () => save('muted', !load('muted')))
  drawSky(view)
  drawWorld(view)
  drawWords(view)
  const readControls = controls(view)
  everyFrame((seconds) => play(readControls(), seconds))
}

/** One step of the game. */
function play(input: Input, seconds: number): void {
  state.steps++
  state.bursts = state.bursts.filter(({ at }) => now() - at < 900)
  for (const foe of state.foes) moveFoe(foe, seconds)
  if (!state.wait) moveHero(input, seconds)
  else if (!--state.wait) {
    if (!hasWon()) state.hero = heroAt(lampsOf(state.level)[state.lit - 1])
    else state = levels[state.level + 1] ? startLevel(state.level + 1, state.embers) : initial()
  }
  // It looks ahead, the way that the hero is running.
  followCamera(state.camera, { x: state.hero.x + state.hero.dx / 2, y: state.hero.y }, seconds, {
    lag: 0.25,
    bounds: levels[state.level],
    width: screenWidth,
    height: screenHeight,
  })
}
