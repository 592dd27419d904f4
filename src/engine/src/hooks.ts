/**
 * A file takes part in the engine's work by exporting a function with one of these names, which is called in any
 * game that uses something else from that file. So no shared file need mention it. `build.d.ts` says when each runs.
 */
export const hookParameters = {
  atStart: ['mutate', 'stage'],
  beforeRender: [],
  afterRender: [],
  afterDraw: [],
  beforeStep: [],
} as const
