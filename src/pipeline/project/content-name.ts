function camelCase(name: string): string {
  const words = name.split(/[^\p{ID_Continue}]+|_+/u).filter(Boolean)
  return words
    .map((word, index) => {
      // A word in capitals alone has no humps worth keeping.
      const [first, ...rest] = word === word.toUpperCase() ? word.toLowerCase() : word
      return (index ? first.toUpperCase() : first.toLowerCase()) + rest.join('')
    })
    .join('')
}

/** The global for a content file, from its path under `src/`: `ui/start-button.svg` is `ui_startButton_svg`. */
export function contentName(path: string): string {
  // macOS stores an accent apart from its letter, and source files do not.
  const [, stem, extension] = /^(.*)\.([^.]+)$/s.exec(path.normalize('NFC'))!
  const name = [...stem.split('/').map(camelCase), extension.toLowerCase()].join('_')
  return /^[\p{ID_Start}_]/u.test(name) ? name : `_${name}`
}
