// Sundown Sheep: herd the flock into the barn before dark. Start reading here.
// All files share one scope, so there is nothing to import.

/** Everything that changes. It is stored as JSON, so a reload carries on where the player was. */
type State = {
  screen: 'title' | 'starting' | 'dawn' | 'play' | 'cleared' | 'dusk' | 'end'
  paused: boolean
  day: number
  score: number
  /** The high score as this game began. */
  best: number
  /** The Konami code's gift. */
  turbo: boolean
  world: World
}

/** Raise this when `State` changes shape, so that what was stored before is not used. */
const version = 1

function initial(): State {
  return {
    screen: 'title',
    paused: false,
    day: 1,
    score: 0,
    best: loadBest(),
    turbo: false,
    world: makeWorld(1),
  }
}

/** A screen that returns a callback plays once, and then the callback moves on to the next. */
function render(): undefined | (() => void) {
  // The middle 208 by 240 is always in view, and a wider or taller window shows more around it.
  const view = viewport(208, 240, 960, 960, 0, 0)
  keySequence(konamiCode, toggleTurbo)
  // Every screen asks for the same song, so it plays on through them all.
  music(theme_mid)
  setVolume(isMuted() ? 0 : 1)
  const screens = {
    title: titleScreen,
    starting: startingScreen,
    dawn: dawnScreen,
    play: playScreen,
    cleared: clearedScreen,
    dusk: duskScreen,
    end: endScreen,
  }
  const onEnd = screens[state.screen](view)
  // Any input would start a screen that plays once all over again.
  if (!onEnd) muteButton(view)
  return onEnd
}

function toggleTurbo(): void {
  state.turbo = !state.turbo
  playFanfare()
}

function startGame(): void {
  state.score = 0
  state.best = loadBest()
  state.paused = false
  startDay(1)
}

function startDay(day: number): void {
  state.day = day
  state.world = makeWorld(day)
  state.screen = 'dawn'
}

/** The high score is saved apart from the state, so that it outlives a change of `version`. */
function loadBest(): number {
  return Number(load('best')) || 0
}

function addScore(points: number): void {
  state.score += points
  if (state.score > loadBest()) save('best', state.score)
}
