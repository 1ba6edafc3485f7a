import { fail, type Site } from '../errors.ts';
import { checkLength } from '../script/limits.ts';
import { Char, describe, elementOf, isSequence, keepType, type Sequence, sameType, toReal } from './values.ts';

/**
 * Set on an array that only one variable holds, which may therefore be changed in place. A row can have it only while
 * the array around it does.
 */
export const UNSHARED = Symbol();
export type Tracked = unknown[] & { [UNSHARED]?: boolean };

const sequence = (value: unknown, site: Site): Sequence =>
  isSequence(value) ? value : fail(`Expected an array or a string, but this is ${describe(value)}.`, site);

function checkIndex(index: number, last: number, { length }: Sequence, site: Site): void {
  if (!Number.isInteger(index)) fail(`An index must be a whole number, but this is ${index}.`, site);
  if (index < 0 || index > last) fail(`The index ${index} is outside an array of length ${length}.`, site);
}

/** An array literal whose elements' types are known only now. */
export function arrayOf(elements: unknown[], site: Site): Sequence {
  const [first] = elements;
  for (const element of elements) {
    if (!sameType(first, element)) fail(`An array cannot hold both ${describe(first)} and ${describe(element)}.`, site);
  }
  return first instanceof Char ? String.fromCharCode(...elements.map(toReal)) : elements;
}

export function element(value: unknown, index: number, site: Site): unknown {
  const found = Array.isArray(value) ? value[index] : undefined;
  if (found !== undefined) return found;
  const items = sequence(value, site);
  checkIndex(index, items.length - 1, items, site);
  return elementOf(items, index);
}

export function range(value: unknown, start: number, end: number, site: Site): Sequence {
  const items = sequence(value, site);
  checkIndex(start, items.length, items, site);
  checkIndex(end, items.length, items, site);
  if (start > end) fail(`The range ${start}..${end} ends before it starts.`, site);
  return items.slice(start, end);
}

/** `array[index] = value`. The array comes last because working out the value may change it. */
export function withElement(index: number, value: unknown, array: unknown, site: Site): Sequence {
  keepType(value, element(array, index, site), site);
  const items: string | Tracked = sequence(array, site);
  if (typeof items === 'string')
    return items.slice(0, index) + String.fromCharCode(toReal(value)) + items.slice(index + 1);
  const written: Tracked = items[UNSHARED] ? items : items.slice();
  written[UNSHARED] = true;
  written[index] = value;
  return written;
}

/** Reads the whole of a variable whose elements are assigned somewhere: its next write must copy. */
export function share(value: unknown): unknown {
  if (Array.isArray(value) && UNSHARED in value && value[UNSHARED]) {
    value[UNSHARED] = false;
    for (const row of value) share(row);
  }
  return value;
}

export function join(left: unknown, right: unknown, site: Site): Sequence {
  const a = sequence(left, site);
  const b = sequence(right, site);
  if (a.length === 0) return b;
  if (b.length === 0) return a;
  checkLength(a.length + b.length, site);
  if (typeof a === 'string' && typeof b === 'string') return a + b;
  if (typeof a !== 'string' && sameType(a, b)) return a.concat(b);
  return fail(`Cannot join ${describe(a)} and ${describe(b)}.`, site);
}

function elementwise(a: unknown, b: unknown, sign: number, site: Site): unknown {
  if (!isSequence(a)) return toReal(a) + sign * toReal(b);
  if (typeof a === 'string' || !Array.isArray(b) || !sameType(a, b)) {
    const hint = typeof a === 'string' ? ' Strings are joined with "~".' : '';
    fail(`Cannot ${sign > 0 ? 'add' : 'subtract'} ${describe(a)} and ${describe(b)}.${hint}`, site);
  }
  if (a.length !== b.length) fail(`The arrays differ in length: ${a.length} and ${b.length}.`, site);
  return a.map((item, index) => elementwise(item, b[index], sign, site));
}

export const plus = (a: unknown, b: unknown, site: Site): unknown =>
  typeof a === 'number' && typeof b === 'number' ? a + b : elementwise(a, b, 1, site);

export const minus = (a: unknown, b: unknown, site: Site): unknown =>
  typeof a === 'number' && typeof b === 'number' ? a - b : elementwise(a, b, -1, site);

/** `++` and `--`, which also step through characters and booleans. */
export function stepped(value: unknown, by: number, site: Site): unknown {
  if (typeof value === 'number') return value + by;
  if (value instanceof Char) return new Char(String.fromCharCode(toReal(value) + by));
  return typeof value === 'boolean' ? by > 0 : fail(`Cannot count up or down from ${describe(value)}.`, site);
}

/** A loop's counter, in the type of the bound that it starts from. */
export function counterLike(turn: number, start: unknown): unknown {
  if (start instanceof Char) return new Char(String.fromCharCode(turn));
  return typeof start === 'boolean' ? turn !== 0 : turn;
}

export function erased(site: Site, value: unknown, index: number): Sequence {
  element(value, index, site);
  const items = sequence(value, site);
  return join(items.slice(0, index), items.slice(index + 1), site);
}
