// Where a script meets its game: values going either way, functions as values, and references.
import { type ContextOptions, own } from '../context.ts';
import { fail, type Site } from '../errors.ts';
import { gameFailure, type Linked, link, supplied } from '../script/game.ts';
import { descend, enter } from '../script/limits.ts';
import { type Definition, type Script, scriptOf } from '../script/machine.ts';
import { createRun, type ScriptRun } from '../script/run.ts';
import { listOf, Table } from './table.ts';
import { asRef, expected, Pair, Slice, same } from './values.ts';

type Body = (...args: unknown[]) => unknown;

/** A lambda, or a script's `Function` block. */
export class Udf {
  readonly run: ScriptRun;
  readonly body: Body;
  /** How the game calls it. */
  readonly outside: Body;

  constructor(run: ScriptRun, body: Body, site: Site) {
    this.run = run;
    this.body = body;
    this.outside = (...args) => enter(run, site, () => toGame(this.call(site, ...args.map((arg) => fromGame(arg)))));
    udfs.set(this.outside, this);
  }

  call(site: Site, ...args: unknown[]): unknown {
    const { run } = this;
    try {
      descend(run, ++run.depth, site);
      const result = this.body(...args);
      return result === undefined ? 0 : result;
    } finally {
      run.depth--;
    }
  }
}

const udfs = /* @__PURE__ */ new WeakMap<object, Udf>();

export const udf = (run: ScriptRun, body: Body, site: Site): Udf => new Udf(run, body, site);

export function call(site: Site, callee: unknown, ...args: unknown[]): unknown {
  if (typeof callee === 'function') return callOutside(callee, undefined, 'The function', site, args);
  if (!(callee instanceof Udf)) return expected('a function', callee, site);
  const { length } = callee.body;
  if (args.length < length)
    fail(`The function takes ${length} argument${length === 1 ? '' : 's'}, not ${args.length}.`, site);
  return callee.call(site, ...args);
}

function callOutside(callee: unknown, self: unknown, name: string, site: Site, args: unknown[]): unknown {
  if (typeof callee !== 'function')
    return args.length === 0 ? fromGame(callee) : fail(`"${name}" is no command.`, site);
  try {
    return fromGame(
      callee.apply(
        self,
        args.map((arg) => toGame(arg)),
      ),
    );
  } catch (cause) {
    throw gameFailure(cause, name, site);
  }
}

/** Lists become arrays, and maps objects. */
export function toGame(value: unknown, seen?: Map<Table, object>): unknown {
  if (typeof value === 'number') return value + 0;
  if (value instanceof Udf) return value.outside;
  if (value instanceof Pair) return [value.key, toGame(value.value, seen)];
  if (value instanceof Slice) return [value.low, value.high];
  if (!(value instanceof Table)) return value;
  const known = seen?.get(value) ?? (isUnchanged(value) ? value.origin : undefined);
  if (known) return known;
  const copy = value.kind === 'Array' ? [] : {};
  const copies = (seen ?? new Map()).set(value, copy);
  for (const [position, element] of value.values.entries()) {
    const field = { value: toGame(element, copies), enumerable: true, writable: true, configurable: true };
    Object.defineProperty(copy, value.keyAt(position), field);
  }
  return copy;
}

/** A change to a table inside it would not show in `origin`. */
const isUnchanged = ({ origin, values }: Table) => origin && !values.some((element) => element instanceof Table);

const isData = (value: object) =>
  [Object.prototype, null].includes(Object.getPrototypeOf(value)) &&
  !Object.values(value).some((field) => typeof field === 'function');

/** Arrays, Maps and objects of plain data become tables. Any other object is a reference. */
function fromGame(value: unknown, seen?: Map<object, Table>): unknown {
  if (value === undefined || typeof value === 'boolean' || typeof value === 'bigint') return Number(value ?? 0);
  if (typeof value === 'function') return udfs.get(value) ?? value;
  if (typeof value !== 'object' || value === null) return value;
  const isList = Array.isArray(value);
  if (!isList && !(value instanceof Map) && !isData(value)) return value;
  const known = seen?.get(value);
  if (known) return known;
  const entries = isList ? [...value.entries()] : value instanceof Map ? [...value] : Object.entries(value);
  const table = isList ? listOf([]) : new Table(typeof entries[0]?.[0] === 'number' ? 'Map' : 'StringMap');
  const tables = (seen ?? new Map()).set(value, table);
  for (const [key, element] of entries) table.set(key, fromGame(element, tables), '');
  if (!isList && !(value instanceof Map)) table.origin = value;
  return table;
}

/** The spelling that `holder` itself has for a name. */
function spelling(holder: object, name: string): string | undefined {
  if (Object.hasOwn(holder, name)) return name;
  const folded = name.toLowerCase();
  return Object.getOwnPropertyNames(holder).find((key) => key.toLowerCase() === folded);
}

const find = (holder: object | undefined, name: string): unknown =>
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

/** Several blocks for one event run in order; the last result counts. */
export const inTurn =
  (...bodies: Body[]): Body =>
  (...args) =>
    bodies.reduce<unknown>((result, body) => body(...args) ?? result, undefined);

export const createNvseRun = (options: ContextOptions): ScriptRun =>
  createRun({ toGame: (value) => toGame(value), fromGame: (value) => fromGame(value), find }, options);

const perform = (_: ScriptRun, routine: unknown, args: unknown[]): unknown =>
  typeof routine === 'function' ? routine(...args) : undefined;

// Bound, not wrapped in a function: webpack 5.114's minifier loses the argument when it inlines such a wrapper.
export const defineScript: (definition: Definition<ScriptRun>) => Script = /* @__PURE__ */ (scriptOf<ScriptRun>).bind(
  null,
  { createRun: createNvseRun, perform },
);
