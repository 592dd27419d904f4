import { expect, test, vi } from 'vitest'
import { advance } from './game-object.ts'
import { artOf, defineLooks } from './looks.ts'
import { sizeOf } from './size.ts'
import {
  animationEnded,
  playAnimation,
  restartAnimation,
  spriteSheet,
  stopAnimation,
} from './sprite-sheet.ts'

vi.stubGlobal('engineUses', { debug: true })

const sheet = spriteSheet([35, 16, '<image/>'], 10, 8, {
  walk: { frames: { from: 1, to: 3 }, framesPerSecond: 10 },
  back: { frames: { from: 5, to: 3 }, framesPerSecond: 10 },
  still: { frames: { from: 2, to: 2 }, framesPerSecond: 10 },
  fall: { frames: [4, 0, 5], framesPerSecond: 10, loops: false },
  broken: { frames: [6], framesPerSecond: 10 },
})
defineLooks({ hero: sheet })

const frameOf = (object) => sheet.frames.indexOf(artOf(object))

/** The frame that shows now, and after each tenth of a second. */
function watch(object, count) {
  return Array.from({ length: count }, () => {
    const frame = frameOf(object)
    for (let step = 0; step < 6; step++) advance(object, 1 / 60)
    return frame
  })
}

test('a sheet is cut into whole frames, which give an object its size', () => {
  expect(sheet.frames).toHaveLength(6)
  expect(sizeOf({ look: 'hero' })).toEqual({ width: 10, height: 8 })
})

test.each([
  ['walk', [1, 2, 3, 1, 2, 3, 1]],
  ['back', [5, 4, 3, 5, 4, 3, 5]],
  ['still', [2, 2, 2, 2, 2, 2, 2]],
  ['fall', [4, 0, 5, 5, 5, 5, 5]],
])('%s shows the frames %j', (animation, frames) => {
  expect(watch({ look: 'hero', animation }, 7)).toEqual(frames)
})

test('with no animation an object shows its frame, or the first', () => {
  expect([frameOf({ look: 'hero', frame: 4 }), frameOf({ look: 'hero' })]).toEqual([4, 0])
})

test('each object has its own playhead, which JSON keeps', () => {
  const [one, other] = [
    { look: 'hero', animation: 'walk' },
    { look: 'hero', animation: 'walk' },
  ]
  advance(one, 0.25)
  expect([frameOf(JSON.parse(JSON.stringify(one))), frameOf(other)]).toEqual([3, 1])
})

test('playing the same animation carries on, and playing another starts it', () => {
  const hero = { look: 'hero', animation: 'walk', playhead: 0.1 }
  playAnimation(hero, 'walk')
  expect(watch(hero, 1)).toEqual([2])
  playAnimation(hero, 'back')
  expect(watch(hero, 2)).toEqual([5, 4])
})

test('a stopped animation holds until it is played or restarted', () => {
  const hero = { look: 'hero', animation: 'walk', playhead: 0.1 }
  stopAnimation(hero)
  expect(watch(hero, 3)).toEqual([2, 2, 2])
  playAnimation(hero, 'walk')
  expect(watch(hero, 3)).toEqual([2, 3, 1])
  stopAnimation(hero)
  restartAnimation(hero)
  expect(watch(hero, 2)).toEqual([1, 2])
})

test('only an animation that does not loop ends, once its last frame has had its time', () => {
  const ended = (animation, playhead) => animationEnded({ look: 'hero', animation, playhead })
  expect([ended('fall', 0.29), ended('fall', 0.3), ended('walk', 9), animationEnded({})]).toEqual([
    false,
    true,
    false,
    false,
  ])
})

test('a wrong animation, frame or frame size is named', () => {
  expect(() => artOf({ look: 'hero', animation: 'wlak' })).toThrow(/no animation "wlak".*walk, back/)
  expect(() => artOf({ look: 'hero', animation: 'broken' })).toThrow('frames 0 to 5, and no frame 6')
  expect(() => spriteSheet([8, 8, ''], 0, 8)).toThrow('Cells of 0 by 8')
})
