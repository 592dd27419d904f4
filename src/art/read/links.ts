import { posix } from 'node:path'
import { allTags, type Tag, textOf } from '../tree.ts'

/** Something that an SVG file would load. */
export interface Link {
  address: string
  from: Tag
  /** Only pictures and fonts can be embedded: a browser takes no part of a drawing from a data URI. */
  embeddable: boolean
}

const cssLink =
  /\/\*.*?(?:\*\/|$)|@namespace[^;]*|(@import\s*)?url\(\s*(?:"([^"]*)"\s*|'([^']*)'\s*|([^()"'\s][^()"']*))\)|@import\s*["']([^"']*)["']|"[^"\n]*"|'[^'\n]*'/gis
const loadsHref = /^(image|feImage|use|link|pattern|filter|textPath|mpath|(linear|radial)Gradient)$/
const takesUrl = /^(style|fill|stroke|filter|mask|clip-path|cursor|marker(-\w+)?)$/

/** Calls `replace` for each link to something outside the file, and puts its answer in the link's place. */
export function replaceLinks(root: Tag, replace: (link: Link) => string): void {
  for (const from of allTags(root)) {
    const visit = (written: string, embeddable: boolean): string | undefined => {
      const address = written.trim()
      // Editors wrap base 64 in lines.
      if (/^data:[^,]*;base64,/i.test(address)) return address.replace(/\s+/g, '')
      return /^(#|data:|$)/i.test(address) ? undefined : replace({ address, from, embeddable })
    }
    const visitCss = (css: string, embeddable: boolean): string =>
      css.replace(cssLink, (whole, imported, double, single, bare, sheet) => {
        const address = double ?? single ?? bare ?? sheet
        const result =
          address && visit(address, embeddable && !imported && !sheet && !/\.svg#/i.test(address))
        return result ? `${imported || sheet ? '@import ' : ''}url("${result}")` : whole
      })

    for (const [name, value] of Object.entries(from.attributes)) {
      if (name === 'src' || name === 'poster' || (name === 'href' && loadsHref.test(from.name))) {
        from.attributes[name] = visit(value, /^(image|feImage|img)$/.test(from.name)) ?? value
      } else if (takesUrl.test(name) && value.includes('(')) {
        from.attributes[name] = visitCss(value, name === 'style')
      }
    }
    if (from.name === 'style') from.children = [visitCss(textOf(from), true)]
  }
}

/** Whether the address names a place on the web, or on one person's disk. */
export function isAbsolute(address: string): boolean {
  return /^([a-z][a-z\d+.-]*:|[/\\])/i.test(address)
}

/** The project-relative path that a relative address in `file` names. */
export function linkedPath(file: string, address: string): string {
  const path = address.replace(/[?#].*/s, '').replaceAll('\\', '/')
  const decoded = path.replace(/(%[\da-f]{2})+/gi, (run) =>
    Buffer.from(run.replaceAll('%', ''), 'hex').toString(),
  )
  return posix.join(posix.dirname(file), decoded)
}
