// The first six numbers of a ZzFX effect are its volume, randomness, frequency, attack, sustain and release.
// Then come its wave shape, shape curve and slide.
export const sounds = {
  build: () => zzfx(0.5, 0.05, 330, 0.01, 0.04, 0.15, 1, 1, 0, 0, 165, 0.05),
  refuse: () => zzfx(0.3, 0, 110, 0.01, 0.08, 0.08, 2),
  shoot: () => zzfx(0.08, 0.1, 900, 0, 0.01, 0.06, 1, 1, -30),
  explode: () => zzfx(0.35, 0.2, 70, 0, 0.04, 0.3, 4, 1, 0, 0, 0, 0, 0, 1.5),
  alarm: () => zzfx(0.3, 0, 330, 0.02, 0.5, 0.1, 1, 1, 0, 0, 110, 0.1, 0.2),
  win: () => zzfx(0.5, 0, 392, 0.02, 0.4, 0.5, 1, 1, 0, 0, 131, 0.12, 0.12),
  lose: () => zzfx(0.5, 0, 220, 0.02, 0.4, 0.8, 2, 1, -0.4),
}
