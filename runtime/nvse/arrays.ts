// The `Ar_` commands. Each takes the place of its call first.
import { fail, type Site } from '../errors.ts';
import { checkLength } from '../script/limits.ts';
import { call } from './calls.ts';
import { positionsIn } from './operators.ts';
import { listOf, Table } from './table.ts';
import { asKey, asTable, order, Pair, Slice, same, sameContent, toText, truthy, whole } from './values.ts';

type Maybe = Table | null;

const KINDS = ['Array', 'Map', 'StringMap'] as const;

/** As in the engine, a command that is given no array, or a map where it needs a list, does nothing and gives 0. */
const isList = (array: Maybe): array is Table => array?.kind === 'Array';

function generated(count: number, make: (index: number) => unknown, site: Site): Table {
  checkLength(count, site);
  return listOf(Array.from({ length: count }, (_, index) => make(index)));
}

export const arConstruct = (site: Site, name: string): Table =>
  new Table(
    KINDS.find((kind) => same(kind, name)) ??
      fail(`There is no kind of array "${name}". Use ${KINDS.join(', ')}.`, site),
  );

export const arList = (_: Site, ...values: unknown[]): Table => listOf(values);

const mapOf = (pairs: Pair[], site: Site): Table =>
  pairs.reduce(
    (table, { key, value }) => table.set(key, value, site),
    new Table(typeof pairs[0]?.key === 'number' ? 'Map' : 'StringMap'),
  );

export const arMap = (site: Site, ...pairs: Pair[]): Table => mapOf(pairs, site);

export function arRange(site: Site, first: number, last: number, by = 1): Table {
  if (whole(by) === 0) fail('The step of a range cannot be 0.', site);
  const count = Math.floor((whole(last) - whole(first)) / whole(by)) + 1;
  return generated(count, (index) => whole(first) + index * whole(by), site);
}

export const arInit = (site: Site, count: number, value: unknown): Table => generated(count, () => value, site);

export function arGenerate(site: Site, count: number, make: unknown, makeKey?: unknown): Table {
  if (makeKey === undefined) return generated(count, () => call(site, make), site);
  const pairs: Pair[] = [];
  for (let index = 0; index < whole(count); index++) {
    const value = call(site, make);
    pairs.push(new Pair(asKey(call(site, makeKey), site), value));
  }
  return mapOf(pairs, site);
}

export const arNull = (): null => null;
export const arBadNumber = (): number => -99999;
export const arBadString = (): string => '';

export const arSize = (_: Site, array: Maybe): number => array?.size ?? -1;
export const arPacked = (_: Site, array: Maybe): number => Number(isList(array));
export const arHasKey = (_: Site, array: Maybe, key: unknown): number => Number((array?.positionOf(key) ?? -1) >= 0);

export const arKeys = (_: Site, array: Maybe): Maybe =>
  array && listOf(array.values.map((_, position) => array.keyAt(position)));

export const arFirst = (_: Site, array: Maybe): unknown => array?.keyAt(0) ?? 0;
export const arLast = (_: Site, array: Maybe): unknown => array?.keyAt(array.size - 1) ?? 0;

export const arNext = (site: Site, array: Maybe, key: unknown): unknown =>
  array?.keyAt(array.place(asKey(key, site)) + arHasKey(site, array, key)) ?? 0;

export const arPrev = (site: Site, array: Maybe, key: unknown): unknown =>
  array?.keyAt(array.place(asKey(key, site)) - 1) ?? 0;

export const arGetNth = (site: Site, array: Maybe, position: number): unknown =>
  asTable(array, site).values[whole(position)] ?? 0;

export function arFind(site: Site, value: unknown, array: Maybe, within?: unknown): unknown {
  const table = array ?? listOf([]);
  const [start, end] = within instanceof Slice ? positionsIn(table, within, site) : [0, table.size];
  return table.keyAt(
    table.values.findIndex((other, position) => position >= start && position < end && same(value, other)),
  );
}

export const arCount = (_: Site, array: Maybe, value: unknown): number =>
  array?.values.filter((other) => same(value, other)).length ?? 0;

export function arExists(site: Site, array: Maybe, value: unknown, within?: unknown): number {
  if (value instanceof Pair)
    return Number(arHasKey(site, array, value.key) && same(array?.get(value.key), value.value));
  return isList(array) ? Number(arFind(site, value, array, within) !== array.badKey) : arHasKey(site, array, value);
}

export function arAppend(site: Site, array: Maybe, value: unknown): number {
  if (!isList(array)) return 0;
  array.set(array.size, value, site);
  return 1;
}

export function arInsertRange(site: Site, array: Maybe, index: number, more: Maybe): number {
  if (!isList(array) || !isList(more) || !(index >= 0 && index <= array.size)) return 0;
  checkLength(array.size + more.size, site);
  array.replace(array.values.slice(0, index).concat(more.values, array.values.slice(index)));
  return 1;
}

export const arInsert = (site: Site, array: Maybe, index: number, value: unknown): number =>
  arInsertRange(site, array, index, listOf([value]));

export function arCat(site: Site, table: Maybe, other: Maybe, overrides = 0): number {
  if (!table || table.kind !== other?.kind) return 0;
  if (table.kind === 'Array') return arInsertRange(site, table, table.size, other);
  for (const [position, value] of other.values.entries()) {
    const key = other.keyAt(position);
    if (overrides || table.positionOf(key) < 0) table.set(key, value, site);
  }
  return 1;
}

export function arErase(site: Site, array: Maybe, key?: unknown): number {
  if (!array) return -1;
  if (key === undefined) return array.remove(0, array.size);
  if (key instanceof Slice) return array.remove(...positionsIn(array, key, site));
  const position = array.positionOf(key);
  return position < 0 ? 0 : array.remove(position, position + 1);
}

export function arResize(site: Site, array: Maybe, size: number, padding: unknown = 0): number {
  if (!isList(array)) return 0;
  array.replace(generated(size, (index) => (index < array.size ? array.values[index] : padding), site).values);
  return 1;
}

export const arCopy = (_: Site, array: Maybe): Maybe => array?.select(() => true) ?? null;

export const arDeepCopy = (site: Site, array: Maybe): Maybe =>
  array?.select(
    () => true,
    (value) => (value instanceof Table ? arDeepCopy(site, value) : value),
  ) ?? null;

const deepEqual = (a: unknown, b: unknown): boolean => sameContent(a, b, deepEqual);
export const arDeepEquals = (_: Site, a: Maybe, b: Maybe): number => Number(deepEqual(a, b));

function sorted(array: Maybe, descends: number, compare: (a: unknown, b: unknown) => number): Table {
  const values = array?.values.slice().sort(compare) ?? [];
  return listOf(descends ? values.reverse() : values);
}

export const arSort = (site: Site, array: Maybe, descends = 0): Table =>
  sorted(array, descends, (a, b) => order(a, b, site));

export const arSortAlpha = (site: Site, array: Maybe, descends = 0): Table =>
  sorted(array, descends, (a, b) => order(toText(a), toText(b), site));

/** The function is given two boxed elements, and says whether the first comes first. */
export const arCustomSort = (site: Site, array: Maybe, isBefore: unknown, descends = 0): Table =>
  sorted(array, descends, (a, b) => (truthy(call(site, isBefore, listOf([a]), listOf([b]))) ? -1 : 1));

export function arUnique(_: Site, table: Maybe): Maybe {
  if (!table) return null;
  const seen = new Set<unknown>();
  return table.select((position) => {
    const value = table.values[position];
    return seen.size < seen.add(typeof value === 'string' ? value.toLowerCase() : value).size;
  });
}

/** Makes a command that gives each entry, as `foreach` has it, to a function. For no array, it gives `none`. */
const visiting =
  <T>(none: T, use: (table: Table, ask: (position: number) => unknown) => T) =>
  (site: Site, array: Maybe, visitor: unknown): T => {
    const table = arCopy(site, array);
    return table ? use(table, (position) => call(site, visitor, table.entryAt(position))) : none;
  };

export const arFilter = /* @__PURE__ */ visiting<Maybe>(null, (table, ask) =>
  table.select((position) => truthy(ask(position))),
);
export const arMapTo = /* @__PURE__ */ visiting<Maybe>(null, (table, ask) =>
  table.select(
    () => true,
    (_, position) => ask(position),
  ),
);
export const arForEach = /* @__PURE__ */ visiting<number>(0, ({ size }, ask) => {
  for (let position = 0; position < size; position++) ask(position);
  return 1;
});
export const arFindWhere = /* @__PURE__ */ visiting<unknown>(
  0,
  ({ values }, ask) => values.find((_, position) => truthy(ask(position))) ?? 0,
);
export const arAny = /* @__PURE__ */ visiting(0, ({ values }, ask) =>
  Number(values.some((_, position) => truthy(ask(position)))),
);
export const arAll = /* @__PURE__ */ visiting(0, ({ values }, ask) =>
  Number(values.every((_, position) => truthy(ask(position)))),
);
export const arCountWhere = (site: Site, array: Maybe, test: unknown): number => arFilter(site, array, test)?.size ?? 0;
