// A byte is predicted a bit at a time, so bytes that share their first bits share what is learnt of them. ASCII
// scatters its punctuation among the digits and letters. The unpacker has a table that gathers it by its use.

/** What ends an expression, what joins two, what follows a name, and what starts a value. */
const punctuation = '}),;&]?|:=></%*+[.($ "`{-!#\\^\'~\n'

/** Any fewer would part the groups. */
const leastLength = 24

/** The characters that the first symbols stand for. Each later symbol stands for its own code. */
export function alphabetOf(bytes: Uint8Array): string {
  const used = new Set(bytes)
  let alphabet = punctuation
  // A table need not end with characters that the text lacks.
  while (alphabet.length > leastLength && !used.has(alphabet.charCodeAt(alphabet.length - 1)))
    alphabet = alphabet.slice(0, -1)
  for (let code = 0; code < alphabet.length; code++) {
    const character = String.fromCharCode(code)
    if (used.has(code) && !alphabet.includes(character)) alphabet += character
  }
  return alphabet
}

export function symbolsOf(bytes: Uint8Array, alphabet: string): Uint8Array {
  const symbols = Uint8Array.from({ length: 256 }, (_, code) => code)
  for (const [symbol, character] of [...alphabet].entries()) symbols[character.charCodeAt(0)] = symbol
  return Uint8Array.from(bytes, (byte) => symbols[byte])
}
