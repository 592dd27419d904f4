// A browser smooths the edge of a cell with what lies beyond it in the sheet. This mends each cell that is on the page.

/** The id of each cell that has a picture of its own, or nothing while that is being made or if it needs none. */
const cuts = new Map<string, string | undefined>()
/** A game may cut a new cell in every render. */
const mostCuts = 2000
let shelf: Element | undefined

function cut(key: string, sheet: string, address: string, box: number[], done: () => void): void {
  const [x, y, width, height] = box
  const image = new Image()
  const canvas = document.createElement('canvas')
  const id = `-${cuts.size}`
  cuts.set(key, undefined)
  image.onload = () => {
    const context = canvas.getContext('2d')!
    const draw = (rim: number): void => {
      canvas.width = width + rim * 2
      canvas.height = height + rim * 2
      context.drawImage(image, rim - x - image.width / 2, rim - y - image.height / 2)
    }
    // A browser that guards against fingerprinting gives noise for what is on a canvas, even a blank one.
    if (context.getImageData(0, 0, 9, 9).data.some((part) => part > 9)) return
    draw(1)
    context.clearRect(1, 1, width, height)
    // With only clear pixels round it, it is right as it is.
    if (!context.getImageData(0, 0, width + 2, height + 2).data.some(Boolean)) return
    draw(0)
    // Outside the stage, so that it outlasts renders.
    shelf ??= document.documentElement.appendChild(document.createElement('div'))
    const own = `<image x=${x} y=${y} width=${width} height=${height} href="${canvas.toDataURL()}"/>`
    shelf.insertAdjacentHTML(
      'beforeend',
      `<svg style=position:fixed;width:0;height:0><g id=${id}>${sheet.replace(/<image[^>]*>/, own)}`,
    )
    shelf.lastElementChild!.querySelector('image')!.addEventListener('load', () => {
      cuts.set(key, id)
      done()
    })
  }
  image.src = address
}

/** `sheets` has the markup of each by its id, and `addresses` those of the ones that are pictures. */
export function mendCells(sheets: string[], addresses: (string | undefined)[], again: () => void): void {
  const insets: [Element, number[]][] = []
  for (const use of document.querySelectorAll('svg:not([overflow])>use')) {
    const frame = use.parentNode as SVGSVGElement
    const index = +`${use.getAttribute('href')}`.slice(1)
    if (!sheets[index]) continue
    const view = frame.getAttribute('data-box') ?? frame.getAttribute('viewBox')!
    const box = view.split(',').map(Number)
    const key = `${index},${view}`
    if (!addresses[index]) {
      if (engineUses.drawnCells) insets.push([frame, insetBox(frame, box)])
    } else if (cuts.get(key)) {
      frame.setAttribute('overflow', 'visible')
      use.setAttribute('href', `#${cuts.get(key)}`)
    } else if (!cuts.has(key) && cuts.size < mostCuts && box[2] * box[3] && !((box[2] + box[3]) % 1))
      cut(key, sheets[index], addresses[index], box, again)
  }
  for (const [frame, box] of engineUses.drawnCells ? insets : []) {
    frame.setAttribute('data-box', frame.getAttribute('data-box') ?? frame.getAttribute('viewBox')!)
    frame.setAttribute('preserveAspectRatio', 'none')
    frame.setAttribute('viewBox', `${box}`)
  }
}

/** A drawing has no pixels to cut out, so it is stretched by one of the screen's, unless it rests exactly on them. */
function insetBox(frame: SVGSVGElement, box: number[]): number[] {
  const [x, y, width, height] = box
  const { a, b, c, d, e, f } = (frame.parentNode as SVGGElement).getScreenCTM() ?? new DOMMatrix()
  const edges = [e - (a * width) / 2, a * width, f - (d * height) / 2, d * height].map(
    (edge) => edge * devicePixelRatio,
  )
  const mayMove = frame.closest(':has(>animateTransform)')
  const isExact = !mayMove && !b && !c && edges.every((edge) => Math.abs(edge - Math.round(edge)) < 0.01)
  const pixel = (Math.abs(a) + Math.abs(b)) / (a * a + b * b) / devicePixelRatio
  const inset = isExact || !(pixel < Math.min(width, height) / 3) ? 0 : pixel
  return [x + inset, y + inset, width - inset * 2, height - inset * 2]
}
