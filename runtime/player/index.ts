// `spinneret/player`: a run as state that a UI can subscribe to. It has no DOM.
export type { Clock } from './clock.ts';
export { createPlayer } from './player.ts';
export { type Segment, segments } from './segments.ts';
export type * from './types.ts';
export { type TypewriterOptions, typewrite } from './typewriter.ts';
