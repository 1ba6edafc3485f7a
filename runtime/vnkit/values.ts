// VNKit's rules for truth, text, equality and null. A variable that has never been set arrives as undefined.
import { own } from '../context.ts';
import { fail, type Site } from '../errors.ts';
import { isRecord } from '../story/values.ts';

/** A value as an error message shows it. */
export const describe = (value: unknown): string => quoted(value).slice(0, 40);

export const wrongType = (wanted: string, value: unknown, site: Site): never =>
  fail(`Expected ${wanted}, but got ${describe(value)}.`, site);

export const truthy = (value: unknown): boolean =>
  value !== undefined && value !== null && value !== false && value !== 0;

const notNumber = (value: unknown, site: Site) =>
  value === null || value === undefined ? 0 : wrongType('a number', value, site);

export const num = (value: unknown, site: Site): number => (typeof value === 'number' ? value : notNumber(value, site));

export const str = (value: unknown, site: Site): string =>
  typeof value === 'string' ? value : wrongType('a string', value, site);

/** For the option `nulls: 'error'`. */
export const present = (value: unknown, site: Site): unknown =>
  value ?? fail('This value is null, and the option nulls: "error" is on.', site);

function quoted(value: unknown): string {
  return typeof value === 'string' ? JSON.stringify(value) : text(value ?? 'null');
}

export function text(value: unknown): string {
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return `[${value.map(quoted).join(', ')}]`;
  if (typeof value === 'function') return `:(${value.name})`;
  if (!isRecord(value)) return `${value ?? ''}`;
  const fields = Object.entries(value).map(
    ([key, field]) => `${/^[\p{L}_][\p{L}\d_]*$/u.test(key) ? key : quoted(key)} ${quoted(field)}`,
  );
  return `{${fields.join(', ')}}`;
}

function join(left: unknown, right: unknown, site: Site): number | string {
  return typeof left === 'string' || typeof right === 'string'
    ? text(left) + text(right)
    : num(left, site) + num(right, site);
}

export const add = (left: unknown, right: unknown, site: Site): number | string =>
  typeof left === 'number' && typeof right === 'number' ? left + right : join(left, right, site);

/** Has the sign of `right`, so that counting down through an array's indexes wraps around. */
export function flooredRemainder(left: number, right: number): number {
  const remainder = left % right;
  return remainder !== 0 && remainder < 0 !== right < 0 ? (remainder + right) % right : remainder + 0;
}

export function equal(left: unknown, right: unknown): boolean {
  if (typeof left === 'function' && typeof right === 'function') return left.name === right.name;
  if (Array.isArray(left))
    return (
      Array.isArray(right) && left.length === right.length && left.every((item, index) => equal(item, right[index]))
    );
  if (!isRecord(left) || !isRecord(right)) return (left ?? null) === (right ?? null);
  const keys = Object.keys(left);
  return (
    keys.length === Object.keys(right).length &&
    keys.every((key) => Object.hasOwn(right, key) && equal(left[key], own(right, key)))
  );
}
