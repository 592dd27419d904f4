let count = 0

/** An id for this scene. Those inside art start with a letter, and those of sheets with a digit. */
export function newId(): string {
  return `_${count++}`
}

export function beforeRender(): void {
  count = 0
}
