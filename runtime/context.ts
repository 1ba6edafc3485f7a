import { fail, messageOf, type Site, StoryError } from './errors.ts';

/** A function of the game's. `never[]` accepts a function whatever its parameters are. */
export type GameFunction = (...args: never[]) => unknown;

export interface ContextOptions {
  /** The same seed gives the same dice. Without one, each run differs. */
  seed?: number | undefined;
  functions?: object | undefined;
  /** Tables by name; they win over those compiled into the story. */
  tables?: Record<string, readonly object[]> | undefined;
  locale?: string | undefined;
  /** The clock for dates and slots. */
  now?: (() => Date | number) | undefined;
}

/** What an expression can reach besides its variables. Generated code calls it `run`. */
export interface Context {
  /** The whole state of the dice. */
  random: number;
  /** The language of the story's own words, for plurals. */
  locale: string;
  options: ContextOptions;
}

export const firstRandomState = (seed = Math.random() * 2 ** 32): number => (seed ^ ((seed % 1) * 2 ** 32)) | 0;

export const createContext = (options: ContextOptions): Context => ({
  random: firstRandomState(options.seed),
  locale: options.locale ?? 'en',
  options,
});

/** A property that `target` itself has: never one from a prototype. */
export function own(target: object | undefined, key: string): unknown {
  return target && Object.hasOwn(target, key) ? Reflect.get(target, key) : undefined;
}

/** Calls a function that the game or an import supplied, so that its failure names the place of the call. */
export function invoke(callee: unknown, name: string, site: Site, ...args: unknown[]): unknown {
  if (typeof callee !== 'function')
    fail(`The game has no function "${name}". Pass it in the "functions" option.`, site);
  try {
    return callee(...args) ?? null;
  } catch (cause) {
    throw new StoryError(`${name}() failed: ${messageOf(cause)}`, site, { cause });
  }
}

export const callGame = (run: Context, name: string, site: Site, ...args: unknown[]): unknown =>
  invoke(own(run.options.functions, name), name, site, ...args);
