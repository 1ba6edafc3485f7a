// The game's globals: numbers in `functions` that scripts also change.
import { own } from '../context.ts';
import { fail, type Site } from '../errors.ts';
import { link, supplied } from '../script/game.ts';
import type { ScriptRun } from '../script/run.ts';
import { spelling } from './spelling.ts';

/** What scripts have set in objects that cannot be changed, such as a module's exports, and over which value. */
const overlays = /* @__PURE__ */ new WeakMap<object, Map<string, { value: number; hides: unknown }>>();

export const isGlobal = (given: unknown): boolean => typeof given === 'number' || typeof given === 'boolean';

/** Reads a global as it is now: the game or another script may have changed it. */
export function globalReader({ options: { functions = {} } }: ScriptRun, name: string): () => number {
  const key = spelling(functions, name) ?? name;
  return () => {
    const given = own(functions, key);
    const overlay = overlays.get(functions)?.get(key);
    return overlay && overlay.hides === given ? overlay.value : Number(given);
  };
}

/** A function of the global's name is called with the new value. */
export function setGlobal(run: ScriptRun, name: string, value: number, site: Site): number {
  const { functions = {} } = run.options;
  const given = supplied(run, name);
  const key = spelling(functions, name) ?? name;
  if (typeof given === 'function') link(run, name)(site, value);
  else if (!isGlobal(given))
    fail(`"${name}" is no variable and no global. Declare it, or pass it as a number in the "functions" option.`, site);
  else if (!Reflect.set(functions, key, value))
    overlays.set(functions, (overlays.get(functions) ?? new Map()).set(key, { value, hides: own(functions, key) }));
  return value;
}
