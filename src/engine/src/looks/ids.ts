let count = 0

/** An id for this scene. Those inside art start with a letter, those of sheets with a digit, and those of cut cells with a dash. */
export function newId(): string {
  return `_${count++}`
}

export function beforeRender(): void {
  count = 0
}
