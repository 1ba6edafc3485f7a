// The game's references and names, in any letter case.
import { own } from '../context.ts';
import { fail, type Site } from '../errors.ts';
import { type Linked, link, supplied } from '../script/game.ts';
import type { ScriptRun } from '../script/run.ts';
import { callOutside, toGame, Udf } from './calls.ts';
import { asRef, same } from './values.ts';

/** The spelling that `holder` itself has for a name. */
function spelling(holder: object, name: string): string | undefined {
  if (Object.hasOwn(holder, name)) return name;
  const folded = name.toLowerCase();
  return Object.getOwnPropertyNames(holder).find((key) => key.toLowerCase() === folded);
}

export const find = (holder: object | undefined, name: string): unknown =>
  holder && own(holder, spelling(holder, name) ?? name);

/** A field of the reference, or a method of its class; never what every object inherits. */
function fieldOf(ref: object, name: string): unknown {
  for (let holder = ref; holder && holder !== Object.prototype; holder = Object.getPrototypeOf(holder)) {
    const key = spelling(holder, name);
    if (key !== undefined && (holder === ref || key !== 'constructor')) return Reflect.get(ref, key);
  }
  return undefined;
}

const present = (value: unknown, name: string, site: Site) =>
  asRef(value, site) ?? fail(`Cannot use "${name}" of a reference that is not set.`, site);

/** `ref.Name args`: the reference's own, or else the game's function, with the reference first. */
export function member(run: ScriptRun, site: Site, value: unknown, name: string, ...args: unknown[]): unknown {
  const ref = present(value, name, site);
  const field = typeof ref === 'object' ? fieldOf(ref, name) : undefined;
  if (field !== undefined) return callOutside(field, ref, name, site, args);
  return link(run, name)(site, ...[ref, ...args].map((arg) => toGame(arg)));
}

export function setMember(value: unknown, name: string, field: unknown, site: Site): unknown {
  const ref = present(value, name, site);
  const key = typeof ref === 'object' && !(ref instanceof Udf) ? spelling(ref, name) : undefined;
  if (key === undefined || !Reflect.set(ref, key, toGame(field)))
    fail(`The reference has no variable "${name}".`, site);
  return field;
}

/** A name of the game's. An object that stands in `functions` is a reference, whatever it holds. */
export function command(run: ScriptRun, name: string): Linked {
  const given = supplied(run, name);
  return typeof given === 'object' && !Array.isArray(given) && !(given instanceof Map) ? () => given : link(run, name);
}

/** A word such as `Health` among a command's arguments. Unless the game gives it a value, it is its own spelling. */
export const word = (run: ScriptRun, name: string, site: Site): unknown =>
  supplied(run, name) === undefined ? name : command(run, name)(site);

/** Whether a block such as `begin OnActivate player` is for this firing. */
export const concerns = (given: unknown, wanted: unknown): boolean => given === undefined || same(given, wanted);
