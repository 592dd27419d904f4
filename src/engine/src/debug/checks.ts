import { scene } from '../scene/model.ts'

/** The name of the error thrown for `NaN` or an infinity, by which tools tell it from a game's own throw. */
export const notFinite = 'NotFiniteError'

/** `sum` is all of a call's numbers added up: it is finite only if each of them is. */
export function checkFinite(name: string, sum: number): void {
  if (!Number.isFinite(sum)) {
    throw Object.assign(new Error(`${name} was given ${sum}, which is not a finite number.`), {
      name: notFinite,
    })
  }
}

export function checkEmitter(name: string, sum = 0): void {
  if (!scene.$rendering) {
    throw new Error(`${name} was called outside render. Change state here, and let render draw it.`)
  }
  checkFinite(name, sum)
}
