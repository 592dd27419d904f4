export interface Token {
  /** A preprocessor's line is one token. */
  text: string
  offset: number
}

const comment = /\/\/.*|\/\*[\s\S]*?\*\//g
const token = new RegExp(
  [
    comment,
    /#(?:\\\n|\/\/.*|\/\*[\s\S]*?\*\/|.)*/,
    /(?:\d+\.\d*|\.\d+|\d+(?=e))(?:e[+-]?\d+)?\w*|\w+/,
    /<<=?|>>=?|\+\+|--|&&|\|\||\^\^|[-+*/%<>=!&|^]=|\S/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gi',
)

export const isDirective = (text: string): boolean => text.startsWith('#')
export const isWord = (text: string): boolean => /^[a-z_]/i.test(text)

/** GLSL's tokens, without its comments. */
export function tokensOf(source: string): Token[] {
  return [...source.matchAll(token)]
    .filter(([text]) => !/^\/[/*]/.test(text))
    .map(({ 0: text, index }) => ({ text, offset: index }))
}

/** With a space only between those that would run together. */
export function joined(texts: readonly string[]): string {
  const runTogether = (one: string, other: string): boolean =>
    /\w$|\d\.$/.test(one)
      ? /^\w|^\.\d/.test(other)
      : /^(\+\+|--|\/[/*]|<<|>>|&&|\|\||\^\^|[-+*/%<>=!&|^]=)$/.test(one.at(-1) + other[0])
  return texts.map((text, at) => (at && runTogether(texts[at - 1], text) ? ` ${text}` : text)).join('')
}

/** A preprocessor's line with no needless space. After a macro's name, a space tells a value from parameters. */
export function tightDirective(text: string): string {
  const line = text
    .replaceAll('\\\n', '')
    .replace(comment, ' ')
    .replace(/\s+/g, ' ')
    .replace('# ', '#')
    .trim()
  const [, head, parameters, body] = /^(#define \w+)(\([^)]*\))?([^#]*)$/.exec(line) ?? []
  if (!head) return line
  const value = joined(tokensOf(body).map((each) => each.text))
  return `${head}${parameters?.replaceAll(' ', '') ?? ''} ${value}`.trim()
}
