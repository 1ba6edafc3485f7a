// Arrays and objects. Nothing here changes a value: each gives a copy.
import { own } from '../context.ts';
import { fail, type Site } from '../errors.ts';
import { isRecord } from '../story/values.ts';
import { describe, equal, num, text, wrongType } from './values.ts';

const NO_FIELDS = {};

export function list(value: unknown, site: Site): unknown[] {
  return Array.isArray(value) ? value : value === null || value === undefined ? [] : wrongType('an array', value, site);
}

function otherFields(value: unknown, site: Site): object {
  if (isRecord(value)) return value;
  return value === null || value === undefined || Array.isArray(value)
    ? NO_FIELDS
    : wrongType('an object', value, site);
}

/** What `.key` reads from: an array has no keys, and neither has null. */
export function fields(value: unknown, site: Site): object {
  // With `?.`, or with the rare cases written here, V8 would check the object's shape a second time.
  return value !== null && value !== undefined && value.constructor === Object ? value : otherFields(value, site);
}

export function element(target: unknown, key: unknown, site: Site): unknown {
  if (Array.isArray(target) && typeof key !== 'string') return target[num(key, site)] ?? null;
  if (typeof target !== 'object' && target !== undefined) wrongType('an array or an object', target, site);
  return own(fields(target, site), text(key)) ?? null;
}

/** `target` with the value at `path` changed, sharing all that is off the path. */
export function update(
  target: unknown,
  [key, ...rest]: unknown[],
  change: (old: unknown) => unknown,
  site: Site,
): unknown {
  const changed = (old: unknown) => (rest.length > 0 ? update(old, rest, change, site) : change(old ?? null));
  if (isRecord(target)) return { ...target, [text(key)]: changed(own(target, text(key))) };
  if (!Array.isArray(target))
    fail(`Cannot set "${text(key)}" inside ${describe(target)}: only arrays and objects have parts.`, site);
  const index = num(key, site);
  if (!Number.isInteger(index) || index < 0 || index > target.length)
    fail(`Cannot set item ${index} of an array of ${target.length}.`, site);
  const copy = [...target];
  copy[index] = changed(target[index]);
  return copy;
}

export const len = (value: unknown, site: Site): number =>
  (typeof value === 'string' ? [...value] : list(value, site)).length;

export function find(items: unknown[], value: unknown): number | null {
  const index = typeof value === 'string' ? items.indexOf(value) : items.findIndex((item) => equal(item, value));
  return index < 0 ? null : index;
}

export function insert(items: unknown[], index: number, value: unknown): unknown[] {
  return index >= 0 && index <= items.length ? [...items.slice(0, index), value, ...items.slice(index)] : items;
}

export const remove = (items: unknown[], index: number): unknown[] =>
  items.filter((_, position) => position !== Math.floor(index));

/** `pick` is `Math.min` or `Math.max`. */
export function extreme(pick: (a: number, b: number) => number, value: unknown, site: Site): number | null {
  if (typeof value === 'number') return value;
  const numbers = list(value, site).map((item) => num(item, site));
  return numbers.length > 0 ? numbers.reduce((a, b) => pick(a, b)) : null;
}
