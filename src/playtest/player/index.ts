// Plays a game on the engine that it is bundled with. It renders into `scene` and draws nothing, so a page calls the
// engine's `refresh` afterwards.
export * from './play.ts'
export * from './respond.ts'
export * from './time.ts'
