declare let state: unknown

export function getState(): unknown {
  return state
}

export function setState(value: unknown): void {
  state = value
}
