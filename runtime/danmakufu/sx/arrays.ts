// Making, reading and changing ph3sx's arrays.
import { fail, type Site } from '../../errors.ts';
import { checkLength } from '../../script/limits.ts';
import { counterLike, type Tracked, UNSHARED } from '../arrays.ts';
import { elementOf, isSequence, type Sequence } from '../values.ts';
import { arrayOfType, cast, castLike, fitted, keepLike, toChar } from './conversions.ts';
import { boxInt, Int, type Whole } from './integers.ts';
import type { Binary } from './operators.ts';
import { converts, described, elementsOf, tagged, typeOf, VOID } from './types.ts';

export const sequenceOf = (value: unknown, site: Site): Sequence =>
  isSequence(value) ? value : fail(`Expected an array or a string, but this is ${described(value)}.`, site);

export const intArray = (values: Whole[]): Int[] => values.map(boxInt);

/** An array literal: its first element sets the type. Rows are converted only if the engine can when it compiles. */
export function itemsOf(items: unknown[], convertsRows: boolean, site: Site): Sequence {
  const type = typeOf(items[0]);
  const converted = items.map((item) => {
    if (item === undefined || !converts(typeOf(item), type))
      fail(`An array cannot hold both ${described(items[0])} and ${described(item)}.`, site);
    return type.element && !convertsRows ? item : fitted(item, type, site);
  });
  return arrayOfType(converted, type.array);
}

/** An index below zero counts from the end. `last` is the highest that is allowed. */
export function positionIn({ length }: Sequence, index: Whole, site: Site, last = length - 1): number {
  const position = Number(index) + (index < 0 ? length : 0);
  if (position < 0 || position > last) fail(`The index ${index} is outside an array of length ${length}.`, site);
  return position;
}

export function itemAt(value: unknown, index: Whole, site: Site): unknown {
  const found = Array.isArray(value) && typeof index === 'number' && index >= 0 ? value[index] : undefined;
  if (found !== undefined) return found;
  const items = sequenceOf(value, site);
  return elementOf(items, positionIn(items, index, site));
}

/** The upper bound may be past the end. With the larger bound first, the elements come in reverse. */
export function sliceOf(value: unknown, from: Whole, to: Whole, site: Site): Sequence {
  const items = sequenceOf(value, site);
  const [low, high] = from < to ? [Number(from), Number(to)] : [Number(to), Number(from)];
  if (low < high && (low < 0 || (items.length > 0 && low > items.length)))
    fail(`The range ${from}..${to} is outside an array of length ${items.length}.`, site);
  const part = elementsOf(items.slice(low, high));
  return arrayOfType(from < to ? part : part.reverse(), typeOf(items));
}

/** An array that may be changed in place: this one, or a copy. */
function owned(items: Tracked): unknown[] {
  if (items[UNSHARED]) return items;
  const copy: Tracked = tagged(items.slice(), typeOf(items));
  copy[UNSHARED] = true;
  return copy;
}

/** What `~` adds to an array, in that array's type. */
function tailFor(items: Sequence, value: unknown, site: Site): Sequence {
  const type = typeOf(items);
  if (!isSequence(value) || !converts(typeOf(value), type))
    fail(`Cannot join ${described(items)} and ${described(value)}.`, site);
  checkLength(items.length + value.length, site);
  return typeOf(value) === type ? value : sequenceOf(cast(value, type), site);
}

export function joinValues(left: unknown, right: unknown, site: Site): Sequence {
  const items = sequenceOf(left, site);
  const tail = tailFor(items, right, site);
  if (typeof items === 'string') return items + tail;
  const type = typeOf(items);
  return arrayOfType(items.concat(elementsOf(tail)), type.element === VOID ? typeOf(tail) : type);
}

/** `array ~= value`. As in the engine, `[]` stays without a type, so it converts nothing that is added later. */
export function extended(value: unknown, array: unknown, site: Site): Sequence {
  const items = sequenceOf(array, site);
  if (typeof items === 'string' || (items.length === 0 && typeof value === 'string'))
    return joinValues(items, value, site);
  const tail = elementsOf(tailFor(items, value, site));
  const grown = owned(items);
  for (const item of tail) grown.push(item);
  return grown;
}

/** Gives an element's new value, from what is assigned and the old one. */
export type Change = (value: unknown, old: unknown, site: Site) => unknown;

/** For `+=` and its kin. */
export const combining =
  (operator: Binary): Change =>
  (value, old, site) =>
    castLike(operator(old, value, site), old);

/** `array[index] = value`. The array comes last because working out the value may change it. */
export function withItem(index: Whole, value: unknown, array: unknown, site: Site, change = keepLike): Sequence {
  const items = sequenceOf(array, site);
  const position = positionIn(items, index, site);
  const item = change(value, elementOf(items, position), site);
  if (typeof items === 'string') return items.slice(0, position) + toChar(item).text + items.slice(position + 1);
  const written = owned(items);
  written[position] = item;
  return written;
}

/** `array[i][j] = value`, to any depth. */
export function withNestedItem(path: Whole[], value: unknown, array: unknown, site: Site, change = keepLike): unknown {
  const write = (depth: number, old: unknown): unknown => {
    const index = path[depth];
    if (index === undefined) return change(value, old, site);
    return withItem(index, value, old, site, (_, row) => write(depth + 1, row));
  };
  return write(0, array);
}

export const sizeOf = (value: unknown): number => (isSequence(value) ? value.length : 0);

export const counterOfType = (turn: number, start: unknown): unknown =>
  start instanceof Int ? new Int(turn) : counterLike(turn, start);
