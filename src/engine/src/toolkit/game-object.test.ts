import { describe, expect, test, vi } from 'vitest'
import { addChild, inWorld, parentOf, removeChild } from './children.ts'
import { advance, isAlive } from './game-object.ts'
import { sizeOf } from './size.ts'

vi.stubGlobal('engineUses', { debug: true })

describe('advancing', () => {
  test('changes velocity first and then position, and rotation likewise', () => {
    const object = { x: 1, y: 2, dx: 10, ddx: 4, ddy: -8, rotation: 5, drotation: 20, ddrotation: 40 }
    advance(object, 0.5)
    expect(object).toMatchObject({ x: 7, y: 0, dx: 12, dy: -4, rotation: 25, drotation: 40 })
  })

  test("adds no field that does not change, and keeps a game's own", () => {
    const object = { dx: 2, hitPoints: 3 }
    advance(object, 1)
    expect(object).toStrictEqual({ x: 2, dx: 2, hitPoints: 3 })
  })

  test('reaches children at every depth, each relative to its parent', () => {
    const object = { dx: 1, children: [{ dy: 2, children: [{ ttl: 5, animation: 'walk' }] }] }
    advance(object, 2)
    expect(object.children).toEqual([{ y: 4, dy: 2, children: [{ ttl: 3, animation: 'walk', playhead: 2 }] }])
  })

  test('refuses a time that is not a number', () => {
    expect(() => advance({ dx: 1 }, undefined)).toThrow('advance was given undefined')
  })
})

describe('time to live', () => {
  test.each([0.1, 0.25, 0.5, 1, 3, 10, 60])(
    'of %s s lasts exactly that many steps, and then stays over',
    (ttl) => {
      const object = { ttl }
      let steps = 0
      for (; isAlive(object); steps++) advance(object, 1 / 60)
      expect(steps).toBe(ttl * 60)
      advance(object, 1)
      expect(object.ttl).toBe(0)
    },
  )

  test('is for ever where it is absent', () => {
    const object = {}
    advance(object, 1e9)
    expect(isAlive(object)).toBe(true)
  })
})

describe('children', () => {
  test('are added last, found at any depth and removed', () => {
    const root = {}
    const arm = addChild(root, { x: 1 })
    const leg = addChild(root, { x: 1 })
    const hand = addChild(arm, {})
    expect(root.children[1]).toBe(leg)
    expect(parentOf(root, hand)).toBe(arm)
    expect(parentOf(root, leg)).toBe(root)
    expect(parentOf(root, root)).toBeUndefined()
    removeChild(root, arm)
    expect(root.children).toEqual([{ x: 1 }])
    expect(parentOf(root, hand)).toBeUndefined()
  })

  test('can be removed in a loop over them, and removing a stranger changes nothing', () => {
    const root = { children: [{}, {}, {}] }
    for (const child of root.children) removeChild(root, child)
    expect(root.children).toEqual([])
    const childless = {}
    removeChild(childless, root)
    expect(childless).toStrictEqual({})
  })

  test('cannot form a cycle, or be in a tree twice', () => {
    const root = {}
    const child = addChild(root, {})
    expect(() => addChild(root, root)).toThrow('addChild')
    expect(() => addChild(child, root)).toThrow('addChild')
    expect(() => addChild(root, child)).toThrow('addChild')
  })
})

describe('in the world', () => {
  test('a child is scaled, turned and moved by each ancestor, and is itself left alone', () => {
    const tip = { x: 1, rotation: 10, opacity: 0.5, width: 4, height: 6, damage: 7 }
    const arm = { x: 5, scaleX: 3, scaleY: 3, children: [tip] }
    const root = { x: 100, y: 50, rotation: 90, scaleX: 2, scaleY: 2, opacity: 0.5, children: [arm] }
    const placed = inWorld(root, tip)
    expect(placed).toMatchObject({
      x: 100,
      y: 66,
      rotation: 100,
      scaleX: 6,
      scaleY: 6,
      opacity: 0.25,
      damage: 7,
    })
    expect(sizeOf(placed)).toEqual({ width: 24, height: 36 })
    expect(tip.x).toBe(1)
  })

  test('a mirrored parent reverses the turn of its child', () => {
    const child = { x: 10, rotation: 30 }
    expect(inWorld({ scaleX: -1, children: [child] }, child)).toMatchObject({
      x: -10,
      rotation: -30,
      scaleX: -1,
    })
  })

  test('the root is where it says it is', () => {
    const root = { x: 3 }
    expect(inWorld(root, root)).toEqual({ x: 3, y: 0, rotation: 0, scaleX: 1, scaleY: 1, opacity: 1 })
  })
})
