/** The devtools' own element, which is no part of the game's page. */
export const toolsTag = 'scrimp-tools'

export function isForTools({ target }: Event): boolean {
  return target instanceof Element && target.localName === toolsTag
}

type Handlers = Record<string, unknown>

interface Saved {
  children: Node[]
  attributes: [name: string, value: string][]
  text: string | null
  handlers: Handlers
}

const handlerNames = new Map<object, string[]>()

function handlersOf(target: object): Handlers {
  const kind = Object.getPrototypeOf(target)
  if (!handlerNames.has(kind)) {
    const names: string[] = []
    for (const name in target) if (name.startsWith('on')) names.push(name)
    handlerNames.set(kind, names)
  }
  return Object.fromEntries(handlerNames.get(kind)!.map((name) => [name, (target as Handlers)[name]]))
}

function restoreHandlers(target: object, handlers: Handlers): void {
  for (const [name, handler] of Object.entries(handlers))
    if ((target as Handlers)[name] !== handler) (target as Handlers)[name] = handler
}

const childrenOf = (node: Node): Node[] =>
  [...node.childNodes].filter((child) => child.nodeName.toLowerCase() !== toolsTag)

const descendants = (node: Node): Node[] => [node, ...childrenOf(node).flatMap(descendants)]

function save(node: Node): Saved {
  return {
    children: childrenOf(node),
    attributes: node instanceof Element ? [...node.attributes].map(({ name, value }) => [name, value]) : [],
    text: node.nodeValue,
    handlers: handlersOf(node),
  }
}

function restore(node: Node, { children, attributes, text, handlers }: Saved): void {
  for (const child of childrenOf(node)) if (!children.includes(child)) node.removeChild(child)
  children.forEach((child, index) => {
    const there = childrenOf(node)[index]
    if (there !== child) node.insertBefore(child, there ?? null)
  })
  if (node instanceof Element) {
    const kept = new Map(attributes)
    for (const name of node.getAttributeNames()) if (!kept.has(name)) node.removeAttribute(name)
    for (const [name, value] of kept) if (node.getAttribute(name) !== value) node.setAttribute(name, value)
  } else if (node.nodeValue !== text) node.nodeValue = text
  restoreHandlers(node, handlers)
}

/**
 * Remembers the page as its template made it, runs the first game, and gives the function that puts back the
 * page's elements, attributes and `on…` handlers.
 */
export function rememberBlankPage(runFirstGame: (restorePage: () => void) => void): void {
  const saved = new Map(descendants(document).map((node) => [node, save(node)]))
  const windowHandlers = handlersOf(window)
  runFirstGame(() => {
    for (const [node, each] of saved) restore(node, each)
    restoreHandlers(window, windowHandlers)
  })
  if (document.readyState !== 'loading') return
  // The game starts where its script stands, and the template may go on after that.
  const known = new Set(descendants(document))
  document.addEventListener('DOMContentLoaded', () => {
    for (const [parent, { children }] of [...saved]) {
      for (const child of childrenOf(parent).filter((each) => !known.has(each))) {
        children.push(child)
        for (const node of descendants(child)) saved.set(node, save(node))
      }
    }
  })
}
