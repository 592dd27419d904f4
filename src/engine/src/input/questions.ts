// What a render asks about the world outside the state. When an answer changes, the game renders again.
import { type Parent, type SceneNode, scene } from '../scene/model.ts'

export const questions = {
  /** By the latest render: how to find each answer, the one that it was given as JSON, and what it is about. */
  $asked: [] as [find: () => unknown, given: string, about?: Parent][],
  /** What those come to now, for the next render. */
  $guesses: [] as unknown[],
}

function note<Answer>(find: () => Answer, answer: Answer, about?: Parent): Answer {
  if (scene.$rendering) questions.$asked.push([find, JSON.stringify(answer), about])
  return answer
}

export function ask<Answer>(find: () => Answer): Answer {
  return note(find, find())
}

/**
 * For what depends on the finished scene, as a node's place does. A render is given what the question in the same
 * turn comes to for the last scene, and is repeated if that proves wrong.
 */
export function guess(find: () => number, about?: Parent): number {
  return note(find, scene.$rendering ? +questions.$guesses[questions.$asked.length]! || 0 : find(), about)
}

/** A viewport's place is known at once. */
export function askOf(parent: Parent, find: () => number): number {
  return (parent as SceneNode).$parent ? guess(find, parent) : ask(find)
}

/** Before a render, while the last scene still stands. */
export function takeGuesses(): void {
  questions.$guesses = questions.$asked.map(([find, , about]) => about && find())
  questions.$asked = []
}

export function answersChanged(): boolean {
  return questions.$asked.some(([find, given]) => JSON.stringify(find()) !== given)
}
