// Chooses between a built-in and the game's function of the same name.
import { own } from '../context.ts';
import { fail, type Site } from '../errors.ts';
import { callGame, runGame } from '../story/calls.ts';
import type { Flow } from '../story/flow.ts';
import type { Everyday } from './everyday.ts';
import { present } from './values.ts';

/** `builtin` is null where it cannot take so many arguments. */
const choosing =
  (toGame: typeof callGame) =>
  (run: Flow, builtin: Everyday | null, name: string, site: Site, ...args: unknown[]): unknown => {
    if (typeof own(run.options.functions, name) === 'function') return toGame(run, name, site, ...args);
    if (builtin) return builtin(run, site, ...args);
    return fail(
      `The built-in ${name}() cannot take this many arguments, and the game has no function "${name}".`,
      site,
    );
  };

export const callGameOr = /* @__PURE__ */ choosing(callGame);

/** The same in `<<call>>`, which has no use for the result. */
export const runGameOr = /* @__PURE__ */ choosing(runGame);

/** For the option `nulls: 'error'`: the first `count` arguments must not be null. */
export const refusingNull =
  (builtin: Everyday, count: number): Everyday =>
  (run, site, ...args) =>
    builtin(run, site, ...args.map((arg, index) => (index < count ? present(arg, site) : arg)));
