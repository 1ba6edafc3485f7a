// Calls between a script and its game, and the values that go either way in them.
import { fail, type Site } from '../errors.ts';
import { gameFailure } from '../script/game.ts';
import { descend, enter } from '../script/limits.ts';
import type { ScriptRun } from '../script/run.ts';
import { listOf, Table } from './table.ts';
import { expected, Pair, Slice } from './values.ts';

export type Body = (...args: unknown[]) => unknown;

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

export function callOutside(callee: unknown, self: unknown, name: string, site: Site, args: unknown[]): unknown {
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
export const isUnchanged = ({ origin, values }: Table) => origin && !values.some((element) => element instanceof Table);

const isData = (value: object) =>
  [Object.prototype, null].includes(Object.getPrototypeOf(value)) &&
  !Object.values(value).some((field) => typeof field === 'function');

/** Arrays, Maps and objects of plain data become tables. Any other object is a reference. */
export const isContainer = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && (Array.isArray(value) || value instanceof Map || isData(value));

export function fromGame(value: unknown, seen?: Map<object, Table>): unknown {
  if (value === undefined || typeof value === 'boolean' || typeof value === 'bigint') return Number(value ?? 0);
  if (typeof value === 'function') return udfs.get(value) ?? value;
  if (!isContainer(value)) return value;
  const isList = Array.isArray(value);
  const known = seen?.get(value);
  if (known) return known;
  const entries = isList ? [...value.entries()] : value instanceof Map ? [...value] : Object.entries(value);
  const table = isList ? listOf([]) : new Table(typeof entries[0]?.[0] === 'number' ? 'Map' : 'StringMap');
  const tables = (seen ?? new Map()).set(value, table);
  for (const [key, element] of entries) table.set(key, fromGame(element, tables), '');
  if (!isList && !(value instanceof Map)) table.origin = value;
  return table;
}
