import { notePlayer } from '../storage/tab.ts'
import { polled } from './polled.ts'

/** Worn sticks rest up to about this far from the middle. */
const deadZone = 0.15

/** By player: where each one's controller is in the browser's list, or was. */
const seats: number[] = []
let devices: (Gamepad | null)[] = []
/** By player, for this step and the one before. */
let buttons: (boolean[] | undefined)[] = []
let earlierButtons = buttons
let blurred = false
let forbidden = false

/** Whether a button is down in this step. In the standard layout 0 is A, 9 is Start and 12 to 15 are the D-pad. */
export function gamepadHeld(button: number, pad = 0): boolean {
  if (engineUses.buttons) polled.$stepAsked.add('pad')
  const held = !blurred && !!buttons[pad]?.[button]
  if (held) notePlayer()
  return held
}

/** Whether a button went down since the last step. */
export function gamepadPressed(button: number, pad = 0): boolean {
  return gamepadHeld(button, pad) && !earlierButtons[pad]?.[button]
}

/** A stick's position from -1 to 1, and 0 at rest. Axes 0 and 1 are the left stick's x and y. */
export function gamepadAxis(axis: number, pad = 0): number {
  if (engineUses.buttons) polled.$stepAsked.add('pad')
  const position = devices[seats[pad]]?.axes[axis] ?? 0
  const pushed = !blurred && Math.abs(position) > deadZone
  if (pushed) notePlayer()
  return pushed ? position : 0
}

/** Browsers also list headsets, mice and sensors. One whose layout they do not know must have a stick and be pressed. */
function isController(device: Gamepad): boolean {
  return device.mapping !== '' || (device.axes.length > 1 && device.buttons.some((button) => button.pressed))
}

export function beforeStep(): void {
  try {
    if (!forbidden)
      devices = navigator.getGamepads().map((device) => (device?.connected === false ? null : device))
  } catch {
    // A host may forbid them, and plain HTTP may have none. Each try can put an error in the console.
    forbidden = true
  }
  devices.forEach((device, index) => {
    if (!device || seats.includes(index) || !isController(device)) return
    let free = 0
    while (devices[seats[free]]) free++
    seats[free] = index
  })
  earlierButtons = buttons
  buttons = seats.map((index) => devices[index]?.buttons.map((button) => button.pressed))
}

export function atStart(): void {
  addEventListener('blur', () => {
    blurred = true
  })
  addEventListener('focus', () => {
    blurred = false
  })
}
