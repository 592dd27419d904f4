/** Cells are halved, up to twice, after this many picks that gain nothing. */
const stallPicks = 400

/** How a search stands after some picks: the places that it has reached, and the most that its hint has been. */
interface Standing {
  picks: number
  places: number
  hint: number
}

/** Looks more closely at a game when its search has stalled, and less when that makes too many places. */
export class Zoom {
  /** What divides the width of each cell. */
  factor = 1
  /** When it last gained ground. It is a new object each time. */
  gain: Standing = { picks: 0, places: 0, hint: -Infinity }

  /** The hint must rise by `hintSize` to count. */
  adjust(now: Standing, hintSize: number): void {
    const { picks, places, hint } = now
    if (picks && (places > this.gain.places * 1.03 || hint > this.gain.hint + hintSize)) this.gain = now
    if (picks - this.gain.picks >= stallPicks && this.factor < 4 && places < 1500) this.factor *= 2
    else if (this.factor > 1 && places > 4000) this.factor /= 2
  }

  /** For when the places have been sorted afresh, which may make them fewer with no ground lost. */
  recount(places: number): void {
    this.gain.places = Math.min(this.gain.places, places)
  }
}
