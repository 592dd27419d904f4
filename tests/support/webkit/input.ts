/** WebDriver's characters for keys that type none. */
const namedKeys = {
  Backspace: 0xe003,
  Tab: 0xe004,
  Enter: 0xe006,
  Shift: 0xe008,
  Control: 0xe009,
  Alt: 0xe00a,
  Escape: 0xe00c,
  Space: 0x20,
  PageUp: 0xe00e,
  PageDown: 0xe00f,
  End: 0xe010,
  Home: 0xe011,
  ArrowLeft: 0xe012,
  ArrowUp: 0xe013,
  ArrowRight: 0xe014,
  ArrowDown: 0xe015,
  Delete: 0xe017,
  Meta: 0xe03d,
}

function characterFor(key) {
  const named = namedKeys[key.replace(/^(Shift|Control|Alt|Meta)Left$/, '$1')]
  const character = named
    ? String.fromCharCode(named)
    : (/^(?:Key|Digit)(.)$/.exec(key)?.[1].toLowerCase() ?? key)
  if ([...character].length > 1) throw new Error(`The WebKit driver has no key named ${key}.`)
  return character
}

/** Puppeteer's `mouse` and `keyboard`, over a function that performs one device's WebDriver actions. */
export function inputDevices(perform) {
  let at = { x: 0, y: 0 }
  const point = (...actions) => perform({ type: 'pointer', id: 'mouse', actions })
  const key = (type, name) =>
    perform({ type: 'key', id: 'keys', actions: [{ type, value: characterFor(name) }] })
  const mouse = {
    async move(x, y, { steps = 1 } = {}) {
      const from = at
      for (let step = 1; step <= steps; step++) {
        const along = (start, end) => Math.round(start + ((end - start) * step) / steps)
        at = { x: along(from.x, x), y: along(from.y, y) }
        await point({ type: 'pointerMove', duration: 0, ...at })
      }
    },
    async down({ button = 'left' } = {}) {
      // It releases the left one whichever is named, and the other then stays down for every later page.
      if (button !== 'left') throw new Error(`WebKit's driver cannot release the ${button} button.`)
      await point({ type: 'pointerDown', button: 0 })
    },
    up: () => point({ type: 'pointerUp', button: 0 }),
    async click(x, y, options) {
      await mouse.move(x, y)
      await mouse.down(options)
      await mouse.up()
    },
    wheel: ({ deltaX = 0, deltaY = 0 }) =>
      perform({
        type: 'wheel',
        id: 'wheel',
        actions: [{ type: 'scroll', duration: 0, ...at, deltaX, deltaY }],
      }),
  }
  const keyboard = {
    down: (name) => key('keyDown', name),
    up: (name) => key('keyUp', name),
    async press(name) {
      await keyboard.down(name)
      await keyboard.up(name)
    },
    async type(text) {
      for (const character of text) await keyboard.press(character)
    },
  }
  return { mouse, keyboard }
}
