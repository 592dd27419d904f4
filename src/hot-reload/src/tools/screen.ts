// Gives the game a part of the window, and has it believe that this is the whole: so the devtools never cover
// it, and it can be played at a phone's shape.
import { isForTools } from '../game/blank-page.ts'

export const shapes = {
  Phone: [390, 844],
  'Phone, turned': [844, 390],
  Tablet: [820, 1180],
  Desktop: [1920, 1080],
} as const

export type Shape = keyof typeof shapes

/** Where the game's window is in the real one. Its size is in its own pixels, before `scale`. */
export interface Placement {
  left: number
  top: number
  width: number
  height: number
  scale: number
}

const margin = 14
const native = Object.getOwnPropertyDescriptors(window)
let placement: Placement | undefined

export function realWindow(): [width: number, height: number] {
  return [native.innerWidth.get!.call(window), native.innerHeight.get!.call(window)]
}

export function placeAbove(dockHeight: number, shape: Shape | undefined): Placement {
  const [roomWidth, windowHeight] = realWindow()
  const roomHeight = Math.max(windowHeight - dockHeight, 3 * margin)
  if (!shape) return { left: 0, top: 0, width: roomWidth, height: roomHeight, scale: 1 }
  const [width, height] = shapes[shape]
  const scale = Math.min((roomWidth - 2 * margin) / width, (roomHeight - 2 * margin) / height, 1)
  return {
    left: (roomWidth - width * scale) / 2,
    top: (roomHeight - height * scale) / 2,
    width,
    height,
    scale,
  }
}

/** A transform also makes the element the frame of the `position: fixed` scene in it. */
export function styleOf({ left, top, width, height, scale }: Placement): string {
  return `position:fixed;left:${left}px;top:${top}px;width:${width}px;height:${height}px;transform:scale(${scale});transform-origin:0 0;overflow:hidden`
}

/** With no placement, the game has the real window. */
export function placeGame(stage: HTMLElement | undefined, next: Placement | undefined): void {
  const style = next ? styleOf(next) : null
  if (stage && stage.getAttribute('style') !== style) {
    if (style) stage.setAttribute('style', style)
    else stage.removeAttribute('style')
  }
  const resized = next?.width !== placement?.width || next?.height !== placement?.height
  placement = next
  if (!resized) return
  Object.defineProperties(window, {
    innerWidth: next ? { configurable: true, get: () => next.width } : native.innerWidth,
    innerHeight: next ? { configurable: true, get: () => next.height } : native.innerHeight,
  })
  dispatchEvent(new Event('resize'))
}

function moveIntoGame(event: Event): void {
  if (!placement || !(event instanceof MouseEvent) || isForTools(event)) return
  const x = { value: (event.x - placement.left) / placement.scale }
  const y = { value: (event.y - placement.top) / placement.scale }
  Object.defineProperties(event, { x, y, clientX: x, clientY: y, pageX: x, pageY: y })
}

/** It must be the first listener, so that all others see points in the game's window. */
export function followPointers(): void {
  const types = 'pointerdown pointermove pointerup mousedown mousemove mouseup click wheel'
  for (const type of types.split(' ')) addEventListener(type, moveIntoGame, { capture: true, passive: true })
}
