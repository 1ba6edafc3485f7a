// What the runtimes of both script dialects export.

export { StoryError } from '../errors.ts';
export { builtin, type Constant, formula, link, variable } from './game.ts';
export { descend, enter, step } from './limits.ts';
export type { LoadOptions, Machine, Script } from './machine.ts';
export { randomReal } from './random.ts';
