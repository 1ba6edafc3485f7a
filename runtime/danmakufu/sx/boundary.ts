// How ph3sx's values meet the game's, and those of a ph3 script that uses ph3sx's functions.
import { type ContextOptions, own } from '../../context.ts';
import type { Site } from '../../errors.ts';
import { type Linked, link, supplied } from '../../script/game.ts';
import { type Definition, type Script, scriptOf } from '../../script/machine.ts';
import type { Boundary, ScriptRun } from '../../script/run.ts';
import { createTaskRun, perform, type TaskRun } from '../tasks.ts';
import { Char, toGame, toReal } from '../values.ts';
import { waitFrames } from './calls.ts';
import { toInt } from './conversions.ts';
import { Int, wrapped } from './integers.ts';

/** An int becomes a number, or a bigint where a number would not be exact. */
export function forGame(value: unknown): unknown {
  if (typeof value !== 'object') return value;
  if (value instanceof Int) return value.value;
  return Array.isArray(value) ? value.map(forGame) : value instanceof Char ? value.text : value;
}

/** A number is a float, even a whole one: `let x = GetX()` must not make an int of `x` whenever it starts at 0. */
function fromGame(value: unknown): unknown {
  if (typeof value === 'bigint') return new Int(wrapped(value));
  if (typeof value !== 'object') return value;
  return Array.isArray(value) ? value.map(fromGame) : (value ?? undefined);
}

const BOUNDARY: Boundary = { toGame: forGame, fromGame, find: own };

const createRun = (options: ContextOptions): TaskRun => createTaskRun(options, BOUNDARY);

// Bound for the reason that `defineScript` is.
export const defineSxScript: (definition: Definition<TaskRun>) => Script = /* @__PURE__ */ (scriptOf<TaskRun>).bind(
  null,
  { createRun, perform },
);

/** One of ph3sx's constants, unless the game has its own. */
export const constant = (run: ScriptRun, name: string, standard: number, site: Site): number =>
  supplied(run, name) === undefined ? standard : Number(forGame(link(run, name)(site)));

function withoutInts(value: unknown): unknown {
  if (value instanceof Int) return Number(value.value);
  if (typeof value === 'bigint') return Number(value);
  return Array.isArray(value) ? value.map(withoutInts) : value;
}

/** In a ph3 script: the game's function of this name, or else ph3sx's. Both take the script's values. */
export function borrow(run: ScriptRun, name: string, standard: Linked): Linked {
  if (supplied(run, name) === undefined) return (site, ...args) => withoutInts(standard(site, ...args));
  const linked = link(run, name);
  return (site, ...args) => linked(site, ...args.map(toGame));
}

export const borrowFormula = (run: ScriptRun, name: string, standard: (...args: number[]) => number): Linked =>
  borrow(run, name, (_, ...args) => standard(...args.map(toReal)));

export const borrowConstant = (run: ScriptRun, name: string, standard: number): Linked =>
  borrow(run, name, () => standard);

export function borrowWait(run: ScriptRun, name: string): (site: Site, count: unknown) => Iterable<unknown> {
  if (supplied(run, name) === undefined) return (site, count) => waitFrames(run, toInt(count), site);
  const linked = link(run, name);
  return (site, count) => {
    linked(site, toGame(count));
    return [];
  };
}

/** Whether `continue` goes on with the loop. It does not if the game has a function of that name, which is called. */
export const borrowContinue = (run: ScriptRun, name: string) => (site: Site) => {
  if (supplied(run, name) === undefined) return true;
  link(run, name)(site);
  return false;
};
