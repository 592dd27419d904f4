export function copyAttributes(target: Element, source: Element): void {
  for (const { name } of [...target.attributes])
    if (source.getAttribute(name) === null) target.removeAttribute(name)
  for (const { name, value } of source.attributes)
    if (target.getAttribute(name) !== value) target.setAttribute(name, value)
}

/** Makes the first `count` children of `target` the same as the children of `source`, keeping those that it can. */
export function morph(target: Element, count: number, source: Element): void {
  const had = [...target.childNodes]
  const rest = had.splice(count)
  for (const wanted of [...source.childNodes]) {
    const old = had.shift()
    if (!old) target.insertBefore(wanted, rest[0])
    else if (!old.isEqualNode(wanted)) {
      // A running animation does not reliably notice new attributes, so it is replaced whole, as text is.
      if (old.nodeName === wanted.nodeName && !/#|animate/.test(old.nodeName)) {
        copyAttributes(old as Element, wanted as Element)
        morph(old as Element, old.childNodes.length, wanted as Element)
      } else old.replaceWith(wanted)
    }
  }
  for (const spare of had) spare.remove()
}
