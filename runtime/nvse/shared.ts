// An array in a field of a reference, such as `Quest.items`, is shared: what either side changes, the other sees.
import { fromGame, isContainer, isUnchanged, toGame } from './calls.ts';
import { type Key, Table } from './table.ts';

/** The two sides of each shared array. */
const tables = /* @__PURE__ */ new WeakMap<object, Table>();
const mirrors = /* @__PURE__ */ new WeakMap<Table, object>();

function share(table: Table, mirror: object): void {
  tables.set(mirror, table);
  mirrors.set(table, mirror);
  table.onChange = (key) => (key === undefined ? rewrite(table, mirror) : put(mirror, key, toField(table.get(key))));
}

function put(mirror: object, key: Key, value: unknown): void {
  if (mirror instanceof Map) mirror.set(key, value);
  else Reflect.defineProperty(mirror, key, { value, enumerable: true, writable: true, configurable: true });
}

function rewrite(table: Table, mirror: object): void {
  if (mirror instanceof Map) mirror.clear();
  else if (Array.isArray(mirror)) Reflect.set(mirror, 'length', 0);
  else for (const key of Object.keys(mirror)) Reflect.deleteProperty(mirror, key);
  for (const [position, value] of table.values.entries()) put(mirror, table.keyAt(position), toField(value));
}

/** A value as a field holds it. */
export function toField(value: unknown): unknown {
  if (!(value instanceof Table)) return toGame(value);
  const known = mirrors.get(value) ?? (isUnchanged(value) ? value.origin : undefined);
  if (known) return known;
  const mirror = value.kind === 'Array' ? [] : {};
  share(value, mirror);
  rewrite(value, mirror);
  return mirror;
}

/** A field's value as the script has it. An array is brought up to date, and is the same one each time. */
export function fromField(value: unknown, seen = new Set<object>()): unknown {
  if (!isContainer(value)) return fromGame(value);
  const entries = Array.isArray(value) || value instanceof Map ? [...value.entries()] : Object.entries(value);
  const kind = Array.isArray(value) ? 'Array' : typeof entries[0]?.[0] === 'number' ? 'Map' : 'StringMap';
  const table = tables.get(value) ?? new Table(kind);
  if (seen.has(value)) return table;
  seen.add(value);
  share(table, value);
  const keyOf = (key: Key) => (table.kind === 'StringMap' ? String(key) : Number(key));
  table.refill(entries.map(([key, element]) => [keyOf(key), fromField(element, seen)]));
  if (table.kind === 'StringMap' && !(value instanceof Map)) table.origin = value;
  return table;
}
