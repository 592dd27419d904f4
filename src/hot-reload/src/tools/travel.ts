import { inputsOf } from '../../../playtest/player/input.ts'
import type { DevPage } from '../dev-page.ts'
import { record } from './history.ts'
import { type Replay, replay } from './replay.ts'

/** Pauses the game at an entry of its history. */
export function travelTo(page: DevPage, index: number): void {
  const { transport, recorder } = page
  transport.set({ paused: true })
  if (page.attempt(() => recorder.travel(index))) {
    // A scene that plays once, or has transitions, shows what came of its state only at their end.
    const { scene, keyed } = page.engine()!
    const ends = [...keyed.$shown.values()].flatMap(({ $flight }) =>
      $flight ? $flight[0].$timeline!.$start + $flight[0].$end - scene.$timeline.$start : [],
    )
    if (scene.$onEnd) ends.splice(0, Infinity, scene.$time)
    if (ends.length && !scene.$onStep) transport.seek(Math.max(...ends))
  }
  page.update()
}

/** Replays a finding, or a list of inputs, onto the end of the history, and goes to the last state before any throw. */
export function replayFinding(page: DevPage, json: string): void {
  const { game, runner, recorder } = page
  const { code } = runner.running!
  let played: Replay
  let hangs: boolean
  try {
    const finding: unknown = JSON.parse(json)
    const { game: owner = game, kind } = Object(finding)
    if (owner !== game) throw new Error(`They are for ${owner}.`)
    // Nothing in a page can stop an endless loop.
    hangs = kind === 'hang'
    played = replay(game, code, inputsOf(finding).slice(0, hangs ? -1 : undefined))
  } catch (error) {
    page.say(`Those inputs cannot be replayed. ${(error as Error).message}`)
    return
  }
  // The replay's copy may have left things of its own on the page, which a swap clears away.
  runner.swap(code)
  const { entries } = recorder.history
  recorder.history = record({ entries, cursor: entries.length - 1 }, ...played.entries)
  travelTo(
    page,
    Math.max(
      recorder.history.entries.findLastIndex(({ kind }) => kind !== 'fault'),
      0,
    ),
  )
  if (played.fault) page.faults.show(played.fault.thrown)
  else if (hangs) page.say('The replay stops one input short, as the last one would hang this page.')
  else page.say('The replay ran to its end, and nothing threw.')
}
