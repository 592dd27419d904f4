import type { Arrangement, Piece, Script } from './types.ts'

/** Writes a script out. `onText` hears each piece of text, and where in the minifier's output it came from. */
export function writeScript(
  script: Script,
  { names, order, choices }: Arrangement,
  onText?: (text: string, at: number) => void,
): string {
  let code = ''
  const add = (text: string, at: number): void => {
    code += text
    onText?.(text, at)
  }
  const spell = (piece: Piece): string =>
    piece.kind === 'name' ? names[piece.slot] : piece.kind === 'text' ? piece.text : ''
  const write = (piece: Piece): void => {
    if (piece.kind === 'choice') piece.options[choices[piece.choice]].forEach(write)
    else if (piece.kind !== 'pair') add(spell(piece), piece.at)
    else {
      write(piece.key)
      if (spell(piece.key) === spell(piece.value)) return
      add(':', (piece.value as { at: number }).at)
      write(piece.value)
    }
  }

  add(script.before, -1)
  let open: string | undefined
  for (const { keyword, at, pieces } of [...order.map((index) => script.movable[index]), ...script.fixed]) {
    if (open) add(keyword === open ? ',' : ';', at)
    if (keyword && keyword !== open) add(`${keyword} `, at)
    open = keyword
    pieces.forEach(write)
  }
  add(script.after, -1)
  return code
}
