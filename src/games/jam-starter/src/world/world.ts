/** A game object with the fields that every animal here is sure to have. */
interface Animal extends GameObject {
  x: number
  y: number
  dx: number
  dy: number
}

interface World {
  dog: Dog
  sheep: Sheep[]
  geese: Goose[]
  obstacles: GameObject[]
  flowers: GameObject[]
  /** Hearts and dust, which last until their `ttl` runs out. */
  effects: GameObject[]
  secondsLeft: number
}

const dayLength = 40
const field: GameObject = { y: 20, width: 192, height: 176 }
const barn: GameObject = { look: 'barn', y: -66, anchor: { x: 0.5, y: 1 } }
const barnDoor = { x: 0, y: -68, width: 16, height: 6 }

function animal(look: string, place: Point): Animal {
  return { ...place, dx: 0, dy: 0, radius: 8, look }
}

function between(low: number, high: number): number {
  return linearInterpolate(low, high, random())
}

/** Takes one item out of a list, at random. */
function takeAny<Item>(items: Item[]): Item {
  return items.splice(Math.floor(random() * items.length), 1)[0]
}

function several<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index))
}

/** The day's number is the seed, so every player gets the same day 3. */
function makeWorld(day: number): World {
  seedRandom(day)
  // Obstacles stand on a grid that is wide enough for a sheep to pass between any two.
  const plots = several(9, (index) => ({ x: ((index % 3) - 1) * 52, y: Math.floor(index / 3) * 44 - 20 }))
  const anywhere = (): Point => ({ x: between(-70, 70), y: between(-20, 60) })
  return {
    dog: animal('dog', { x: 0, y: 96 }),
    obstacles: several(Math.min(day + 1, 6), (index) => {
      const look = ['bush', 'wall', 'rock'][index % 3]
      // A wall has no size of its own, so it is a box as large as its art.
      return look === 'wall' ? { ...takeAny(plots), look } : { ...takeAny(plots), look, radius: 8 }
    }),
    sheep: several(Math.min(day + 2, 20), () => ({ ...animal('sheep', anywhere()), whim: { x: 0, y: 0 } })),
    geese: several(Math.min(Math.floor(day / 2), 6), (index) => ({
      ...animal('goose', { x: index % 2 ? -84 : 84, y: index * 10 - 56 }),
      heading: 90,
      gloating: 0,
    })),
    flowers: several(10, (index) => ({
      look: index % 2 ? 'daisy' : 'clover',
      x: Math.round(between(-88, 88)),
      y: Math.round(between(-44, 100)),
    })),
    effects: [],
    secondsLeft: dayLength,
  }
}
