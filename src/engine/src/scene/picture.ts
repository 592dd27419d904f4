/** The address of the PNG or WebP that is all of some art's markup, `crisp` or not, if it is one. */
export function pictureIn(markup: string): string | undefined {
  if (!engineUses.drawnArt && !engineUses.touchingCells) return /data:[^" ]+/.exec(markup)?.[0]
  return /^(<g style\S+>)*<image x=\S+ y=\S+ width=\d+ height=\d+ href="?(data:image\/[pw][^" ]+)[^<]*(<\/g>)*$/.exec(
    markup,
  )?.[2]
}
