export const payments = { $seen: false }

/** Whether the player's browser has paid the `monetization` pointer in `game.json`. A render follows its start. */
export function isMonetized(): boolean {
  return payments.$seen
}
