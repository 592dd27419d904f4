import { tsImport } from 'tsx/esm/api'

// A test runner does not transform what is under node_modules. This loader leaves all other imports alone.
export const { loadGame } = await tsImport('../src/playtest/index.ts', {
  parentURL: import.meta.url,
  tsconfig: false,
})
