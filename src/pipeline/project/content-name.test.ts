import { expect, test } from 'vitest'
import { contentName } from './content-name.ts'
import { gameNameFault } from './game.ts'

test.each([
  ['complex-multi-level/folder-structure/with-a-file.svg', 'complexMultiLevel_folderStructure_withAFile_svg'],
  ['piece-0.svg', 'piece0_svg'],
  ['piece-1-hovering-0-shadow.svg', 'piece1Hovering0Shadow_svg'],
  ['Hero Ship.SVG', 'heroShip_svg'],
  ['hero_ship.svg', 'heroShip_svg'],
  ['HeroShip.svg', 'heroShip_svg'],
  ['HERO SHIP.svg', 'heroShip_svg'],
  ['8ball.svg', '_8ball_svg'],
  ['rooms/8.svg', 'rooms_8_svg'],
  ['tiles.webp', 'tiles_webp'],
  ['icon.min (2)@2x.png', 'iconMin22x_png'],
  ['cafe\u0301.json', 'café_json'],
  ['-.svg', '_svg'],
])('%s is the global %s', (path, name) => {
  expect(contentName(path)).toBe(name)
})

test("a game's name has up to 50 lower-case letters, digits and hyphens, from a letter to no hyphen", () => {
  expect(['a', 'a-1', 'a--b', 'a'.repeat(50)].filter(gameNameFault)).toEqual([])
  const bad = ['', '1a', '-a', 'a-', 'A', 'a_b', 'a b', 'é', 'a\n', 'a'.repeat(51)]
  expect(bad.filter(gameNameFault)).toEqual(bad)
})
