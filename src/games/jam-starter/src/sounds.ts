// These are ZzFX's parameters: volume, randomness, pitch, attack, sustain, release, wave shape and so on.
// Its designer, at killedbyapixel.github.io/ZzFX, makes new ones to paste here.

function playBark(): void {
  zzfx(0.8, 0.1, 420, 0.01, 0.03, 0.07, 2, 1, -9, 0, 0, 0, 0, 0.3)
}

/** Each sheep home is a little higher than the one before. */
function playHome(sheepLeft: number): void {
  zzfx(0.9, 0, 880 / 1.06 ** sheepLeft, 0.01, 0.06, 0.2, 1, 1, 0, 0, 330, 0.06)
}

function playHonk(): void {
  zzfx(0.9, 0.05, 310, 0.02, 0.12, 0.08, 2, 2, -2, 0, 0, 0, 0, 0, 40)
}

function playTick(): void {
  zzfx(0.5, 0, 990, 0, 0.01, 0.04, 1)
}

function playFanfare(): void {
  zzfx(0.9, 0, 392, 0.02, 0.3, 0.3, 1, 1, 0, 0, 131, 0.08, 0.1)
}

function playNightfall(): void {
  zzfx(0.9, 0, 392, 0.04, 0.5, 0.6, 1, 1, 0, 0, -49, 0.18, 0.2)
}

/** It is saved apart from the state, so that it outlives a change of `version`. */
function isMuted(): boolean {
  return !!load('muted')
}

function toggleMute(): void {
  save('muted', !isMuted())
}

/** A loudspeaker in the corner. It comes after the screen, so that it is on top and takes a tap first. */
function muteButton(view: Viewport): void {
  const speaker = 'M-7-2h2l4-4v12l-4-4h-2z'
  const waves = isMuted() ? 'M1-2l1-1 5 5-1 1zM7-2l-1-1-5 5 1 1z' : 'M1-2h2v4h-2zM4-5h2v10h-2z'
  translate(path(view, speaker + waves, 'white', 0), -95, -96)
  hitbox(view, -95, -96, 20, 40, toggleMute)
  mapKey('KeyM', toggleMute)
}
