// The game's functions, looked up once when a script is loaded.
import { fail, messageOf, type Site, StoryError } from '../errors.ts';
import { isStackOverflow, LimitError } from './limits.ts';
import type { ScriptRun } from './run.ts';

export type Linked = (site: Site, ...args: unknown[]) => unknown;

export function supplied(run: ScriptRun, name: string): unknown {
  if (!run.supplied.has(name)) run.supplied.set(name, run.boundary.find(run.options.functions, name));
  return run.supplied.get(name);
}

/** What to throw when the game's own code has thrown. */
export function gameFailure(cause: unknown, name: string, site: Site): unknown {
  if (cause instanceof LimitError || isStackOverflow(cause)) return cause;
  return new StoryError(`${name}() failed: ${messageOf(cause)}`, site, { cause });
}

/** One of the game's functions or constants. It takes the game's values, and gives one of the script's. */
export function link(run: ScriptRun, name: string): Linked {
  const given = supplied(run, name);
  const { fromGame } = run.boundary;
  if (given === undefined)
    return (site) => fail(`The game has no function or constant "${name}". Pass it in the "functions" option.`, site);
  if (typeof given !== 'function') {
    return (site, ...args) =>
      args.length === 0 ? fromGame(given) : fail(`The game's "${name}" is a constant, not a function.`, site);
  }
  return (site, ...args) => {
    try {
      return fromGame(given(...args));
    } catch (cause) {
      throw gameFailure(cause, name, site);
    }
  };
}

/** A built-in, unless the game has its own. `convert` holds the game's to the type that the compiler counted on. */
export function builtin(
  run: ScriptRun,
  name: string,
  standard: unknown,
  convert = (value: unknown, _: Site) => value,
): unknown {
  if (supplied(run, name) === undefined) return standard;
  const linked = link(run, name);
  return (site: Site, ...args: unknown[]) =>
    convert(linked(site, ...args.map((arg) => run.boundary.toGame(arg))), site);
}

/** Like `builtin`, for mathematics: it cannot fail, so its calls carry no place. `site` is that of the first. */
export function formula(run: ScriptRun, name: string, standard: unknown, site: Site): unknown {
  if (supplied(run, name) === undefined) return standard;
  const linked = link(run, name);
  return (...args: number[]) => Number(linked(site, ...args));
}

/** A variable of a lone expression. */
export function variable(run: ScriptRun, variables: object, name: string, site: Site): unknown {
  const value = run.boundary.find(variables, name);
  return value === undefined ? fail(`There is no variable "${name}".`, site) : run.boundary.fromGame(value);
}

/** What the game may supply in place of a function without parameters. */
export type Constant = number | bigint | string | boolean | object | null;
