/** Constants like `engineUses`, which are on if any song that the game reaches needs them. */
declare module 'scrimp:songs' {
  export const songUses: Readonly<Record<import('./song-features.ts').SongFeature, boolean>>
}
