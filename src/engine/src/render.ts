import { render } from 'scrimp:game'
import { afterRender, beforeRender } from 'scrimp:hooks'
import { tools } from './debug/tools.ts'
import { passFocus } from './input/focus.ts'
import { answersChanged, takeGuesses } from './input/questions.ts'
import { scene } from './scene/model.ts'
import { gameClock } from './time/now.ts'
import { generator } from './toolkit/generator.ts'

function watchedRender(): ReturnType<typeof render> {
  tools.describing = true
  tools.renderedAt = gameClock.$now
  try {
    return render()
  } finally {
    tools.describing = false
  }
}

function describe(): void {
  if (engineUses.questions) takeGuesses()
  if (engineUses.patched) scene.$patched = false
  scene.$viewports = []
  beforeRender()
  scene.$rendering = true
  scene.$onEnd = engineUses.debug ? watchedRender() : render()
  scene.$rendering = false
  afterRender()
  if (engineUses.focus) passFocus()
}

/** Describes the same state once more, with the same chances, no sound, and its timeline left to run on. */
function describeAgain(): void {
  if (engineUses.random) generator.$position = generator.$atRender
  scene.$again = true
  try {
    describe()
  } finally {
    scene.$again = false
  }
}

/** Describes `state` afresh, into `scene`. */
export function renderScene(): void {
  if (engineUses.debug) tools.answering = false
  describe()
  if (engineUses.questions && answersChanged()) describeAgain()
}

/** For when an answer that `render` was given has changed. */
export function renderAgain(): void {
  if (engineUses.debug) tools.answering = true
  describeAgain()
  if (answersChanged()) describeAgain()
}
