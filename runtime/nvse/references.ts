// The game's references and names.
import { fail, type Site } from '../errors.ts';
import { type Linked, link, supplied } from '../script/game.ts';
import type { ScriptRun } from '../script/run.ts';
import { call, callOutside, toGame, Udf } from './calls.ts';
import { compiledFunction } from './function-files.ts';
import { globalReader, isGlobal } from './globals.ts';
import { fromField, toField } from './shared.ts';
import { fieldOf, spelling } from './spelling.ts';
import { asRef, asString, same } from './values.ts';

const present = (value: unknown, name: string, site: Site) =>
  asRef(value, site) ?? fail(`Cannot use "${name}" of a reference that is not set.`, site);

/** `ref.Name args`: the reference's own, or else the game's function, with the reference first. */
export function member(run: ScriptRun, site: Site, value: unknown, name: string, ...args: unknown[]): unknown {
  const ref = present(value, name, site);
  const field = typeof ref === 'object' ? fieldOf(ref, name) : undefined;
  if (typeof field === 'object' && args.length === 0) return fromField(field);
  if (field !== undefined) return callOutside(field, ref, name, site, args);
  return link(run, name)(site, ...[ref, ...args].map((arg) => toGame(arg)));
}

export function setMember(value: unknown, name: string, field: unknown, site: Site): unknown {
  const ref = present(value, name, site);
  const key = typeof ref === 'object' && !(ref instanceof Udf) ? spelling(ref, name) : undefined;
  if (key === undefined || !Reflect.set(ref, key, toField(field)))
    fail(`The reference has no variable "${name}".`, site);
  return field;
}

/** A name of the game's. An object that stands in `functions` is a reference, whatever it holds. */
export function command(run: ScriptRun, name: string): Linked {
  const given = supplied(run, name);
  if (typeof given === 'object' && !Array.isArray(given) && !(given instanceof Map)) return () => given;
  const linked = link(run, name);
  if (!isGlobal(given)) return linked;
  const read = globalReader(run, name);
  return (site, ...args) => (args.length === 0 ? read() : linked(site, ...args));
}

/** `Call Other`: the game's function of that name, or else the file. */
export function callScript(run: ScriptRun, site: Site, name: string, ...args: unknown[]): unknown {
  const file = supplied(run, name) === undefined ? compiledFunction(run, name, site) : undefined;
  return file ? call(site, file, ...args) : command(run, name)(site, ...args.map((arg) => toGame(arg)));
}

/** `CompileScript path`: what the game's function of that name gives, or else the file. */
export function compileScript(run: ScriptRun, site: Site, ...args: unknown[]): unknown {
  const file = () => compiledFunction(run, asString(args[0], site), site);
  if (supplied(run, 'CompileScript') !== undefined) {
    const given = command(run, 'CompileScript')(site, ...args.map((arg) => toGame(arg)));
    return given === 0 ? (file() ?? 0) : given;
  }
  const advice = 'Build with it in user_defined_functions, or pass "CompileScript" in the "functions" option.';
  return file() ?? fail(`The module has no function file "${args[0]}". ${advice}`, site);
}

/** A word such as `Health` among a command's arguments. Unless the game gives it a value, it is its own spelling. */
export const word = (run: ScriptRun, name: string, site: Site): unknown =>
  supplied(run, name) === undefined ? name : command(run, name)(site);

/** Whether a block such as `begin OnActivate player` is for this firing. */
export const concerns = (given: unknown, wanted: unknown): boolean => given === undefined || same(given, wanted);
