/** This folder's part of `featureFiles`. */
export const audioFeatureFiles = {
  audio: ['audio/context.ts'],
} as const
