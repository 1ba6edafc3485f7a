// A value is a number, a string, a Table, a function, or a reference: any other object of the game's.
// No array and no reference are both null.
import { fail, type Site } from '../errors.ts';
import { fold, type Key, Table } from './table.ts';

/** `key::value`. */
export class Pair {
  readonly key: Key;
  readonly value: unknown;

  constructor(key: Key, value: unknown) {
    this.key = key;
    this.value = value;
  }
}

/** `low:high`. */
export class Slice {
  readonly low: Key;
  readonly high: Key;

  constructor(low: Key, high: Key) {
    this.low = low;
    this.high = high;
  }
}

export function describe(value: unknown): string {
  if (value === undefined || value === null) return 'nothing';
  if (typeof value === 'number' || typeof value === 'string') return `a ${typeof value}`;
  if (value instanceof Pair) return 'a pair';
  if (value instanceof Slice) return 'a range';
  return value instanceof Table ? 'an array' : 'a reference';
}

export const expected = (what: string, value: unknown, site: Site): never =>
  fail(`Expected ${what}, but this is ${describe(value)}.`, site);

export const asNumber = (value: unknown, site: Site): number =>
  typeof value === 'number' ? value : expected('a number', value, site);

export const asString = (value: unknown, site: Site): string =>
  typeof value === 'string' ? value : expected('a string', value, site);

export const asKey = (value: unknown, site: Site): Key =>
  typeof value === 'number' || typeof value === 'string' ? value : expected('a number or a string', value, site);

export const asArray = (value: unknown, site: Site): Table | null =>
  value instanceof Table ? value : value === null || value === 0 ? null : expected('an array', value, site);

export const asTable = (value: unknown, site: Site): Table =>
  asArray(value, site) ??
  fail('The array is not initialized. Assign one first, as with Ar_List or Ar_Construct.', site);

export const asPair = (value: unknown, site: Site): Pair =>
  value instanceof Pair ? value : expected('a pair such as "key"::1', value, site);

/** The game may stand for its forms by objects, names or numbers; only 0 is no reference. */
export function asRef(value: unknown, site: Site): unknown {
  if (value instanceof Table) return value.origin ?? expected('a reference', value, site);
  if (value === undefined || value instanceof Pair || value instanceof Slice) expected('a reference', value, site);
  return value === 0 ? null : value;
}

/** Adding zero turns -0 into 0. */
export const whole = (value: number): number => Math.trunc(value) + 0;

export const wholeDown = (value: number): number => Math.floor(value) + 0;

export const truthy = (value: unknown): boolean => value !== 0 && value !== null && value !== '';

export const near = (a: number, b: number): boolean => a === b || Math.abs(a - b) < 0.0001;

const identity = (value: unknown) => (value instanceof Table ? (value.origin ?? value) : (value ?? 0));

/** Equality of elements: an array is the same only as itself. */
export function same(a: unknown, b: unknown): boolean {
  if (typeof a === 'number' && typeof b === 'number') return near(a, b);
  return typeof a === 'string' && typeof b === 'string' ? fold(a) === fold(b) : identity(a) === identity(b);
}

export function sameContent(a: unknown, b: unknown, sameElement: (a: unknown, b: unknown) => boolean): boolean {
  if (a === b || !(a instanceof Table && b instanceof Table)) return same(a, b);
  const matches = (value: unknown, position: number) =>
    same(a.keyAt(position), b.keyAt(position)) && sameElement(value, b.values[position]);
  return a.size === b.size && a.values.every(matches);
}

export function equal(a: unknown, b: unknown, site: Site): boolean {
  const isPlain = (value: unknown) => typeof value !== 'object' || (value instanceof Table && !value.origin);
  if (typeof a !== typeof b && isPlain(a) && isPlain(b))
    fail(`Cannot compare ${describe(a)} with ${describe(b)}.`, site);
  return sameContent(a, b, same);
}

/** Below zero if `a` comes first. */
export function order(a: unknown, b: unknown, site: Site): number {
  if (typeof a !== typeof b) fail(`Cannot compare ${describe(a)} with ${describe(b)}.`, site);
  const [left, right] = [fold(asKey(a, site)), fold(asKey(b, site))];
  return left === right ? 0 : left < right ? -1 : left > right ? 1 : Number.NaN;
}

/** As C's `%e`, whose exponent has at least two digits. */
export const exponential = (value: number, precision: number): string =>
  value.toExponential(precision).replace(/(e[+-])(\d)$/, (_, sign, digit) => `${sign}0${digit}`);

/** As C's `%g`, with so many significant digits. */
export function general(value: number, precision = 6): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'inf').toLowerCase();
  const [digits, power] = exponential(value, Math.max(precision - 1, 0)).split('e');
  const isPlain = Number(power) >= -4 && Number(power) < Math.max(precision, 1);
  return isPlain ? String(Number(`${digits}e${power}`)) : `${Number(digits)}e${power}`;
}

/** A reference reads as its `name`. */
export function toText(value: unknown, within: Table[] = []): string {
  if (typeof value === 'number') return general(value);
  if (typeof value === 'string') return value;
  if (value instanceof Pair) return `${toText(value.key)}::${toText(value.value, within)}`;
  if (value instanceof Slice) return `${toText(value.low)}:${toText(value.high)}`;
  if (value instanceof Table) {
    if (within.includes(value)) return '[...]';
    const path = [...within, value];
    const item = (element: unknown, position: number) =>
      (value.kind === 'Array' ? '' : `${toText(value.keyAt(position))}: `) + toText(element, path);
    return `[${value.values.map(item).join(', ')}]`;
  }
  if (typeof value !== 'object' || value === null) return '<no name>';
  if ('name' in value && typeof value.name === 'string') return value.name;
  return typeof value.toString === 'function' && value.toString !== Object.prototype.toString
    ? String(value)
    : '<no name>';
}

export function toNumeric(value: unknown, site: Site): number {
  const text = asKey(value, site);
  if (typeof text === 'number') return text;
  return (/^\s*[+-]?0x/i.test(text) ? Number.parseInt(text, 16) : Number.parseFloat(text)) || 0;
}
