import type { Mutate } from '../types.ts'

let paid = false

/** Whether the player's browser has paid the `monetization` pointer in `game.json`. A render follows its start. */
export function isMonetized(): boolean {
  return paid
}

export function atStart(mutate: Mutate): void {
  function notePayment(): void {
    paid = true
  }
  addEventListener('monetization', () => paid || mutate(notePayment), true)
}
