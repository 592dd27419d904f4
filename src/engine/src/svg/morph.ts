export function copyAttributes(target: Element, source: Element): void {
  for (const { name } of [...target.attributes]) if (!source.hasAttribute(name)) target.removeAttribute(name)
  for (const { name, value } of source.attributes)
    if (target.getAttribute(name) !== value) target.setAttribute(name, value)
}

/** Makes the first `count` children of `target` the same as the children of `source`, keeping those that it can. */
export function morph(target: Element, count: number, source: Element): void {
  const had = [...target.childNodes]
  const rest = had.splice(count)
  for (const wanted of [...source.childNodes]) {
    const old = had.shift()
    if (!old) target.insertBefore(wanted, rest[0] ?? null)
    else if (!old.isEqualNode(wanted)) {
      // A running animation does not reliably notice new attributes, so it is replaced whole.
      if (
        old.nodeName === wanted.nodeName &&
        old instanceof SVGElement &&
        !(old instanceof SVGAnimationElement)
      ) {
        copyAttributes(old, wanted as Element)
        morph(old, old.childNodes.length, wanted as Element)
      } else old.replaceWith(wanted)
    }
  }
  for (const spare of had) spare.remove()
}
