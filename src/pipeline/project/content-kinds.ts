/** The files that become globals. `content/readers.ts` says how each kind does. The first that matches wins. */
const patterns = {
  art: /\.(svg|png|webp)$/i,
  song: /\.(midi?|sbx|(zzfxm|soundbox)(\.m?js)?)$/i,
  shader: /\.(glsl|vert|frag|[vf]sh?)$/i,
  map: /\.(tm[jx]|ldtk)$/i,
  sheet: /\.ase(prite)?$/i,
  text: /\.txt$/i,
  table: /\.csv$/i,
  json: /\.json$/i,
}

export type ContentKind = keyof typeof patterns

export function contentKindOf(path: string): ContentKind | undefined {
  return (Object.keys(patterns) as ContentKind[]).find((kind) => patterns[kind].test(path))
}
