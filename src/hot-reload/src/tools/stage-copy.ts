/** The markup of the stage, with a picture in place of each canvas, as markup does not hold what is on one. */
export function stageMarkup(stage: HTMLElement): string {
  const canvases = [...stage.querySelectorAll<HTMLCanvasElement>('foreignObject > canvas')]
  // Cells that have been cut out of their sheets are kept beside the stage.
  const cells = [...document.querySelectorAll('svg > g[id^="-"]')].map(
    (cell) => cell.parentElement!.outerHTML,
  )
  return (stage.innerHTML + cells.join('')).replace(
    /<foreignObject([^>]*)><canvas([^>]*)><\/canvas><\/foreignObject>/g,
    (whole, place, own) => {
      try {
        return `<image${place} ${/style="[^"]*"/.exec(own)} href="${canvases.shift()!.toDataURL()}"/>`
      } catch {
        // A game has drawn a picture from elsewhere on it.
        return whole
      }
    },
  )
}
