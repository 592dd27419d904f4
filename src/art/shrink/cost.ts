import { zopfli } from '../../zopfli.ts'

/** Stands for a game's other art, against which the common words cost little. */
const context =
  '<g transform=translate(-8,-8)><g transform=scale(.5)><path fill=#fff d="m0 0h8v8z"/><path fill=none stroke=#000 stroke-width=2 d="M1 1l2 2"/></g>'

/**
 * About how many bytes markup adds to a zip. Zopfli gives the same count on any machine, where Node's zlib
 * depends on its version and the processor.
 */
export async function costOf(markup: string): Promise<number> {
  const options = { numiterations: 1, blocksplitting: false }
  // An embedded picture is the same in every candidate, and slow to deflate.
  const text = context + markup.replace(/;base64,[^"\s]*/g, '')
  return (await zopfli().deflateAsync(Buffer.from(text), options)).length
}
