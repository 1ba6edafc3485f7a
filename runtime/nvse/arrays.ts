// The `Ar_` commands. Each takes the place of its call first.
import { fail, type Site } from '../errors.ts';
import { checkLength } from '../script/limits.ts';
import { call } from './calls.ts';
import { positionsIn } from './operators.ts';
import { listOf, Table } from './table.ts';
import { asKey, asTable, order, type Pair, Slice, same, sameContent, toText, truthy, whole } from './values.ts';

type Maybe = Table | null;

const KINDS = ['Array', 'Map', 'StringMap'] as const;

function asList(array: Maybe, site: Site): Table {
  const table = asTable(array, site);
  return table.kind === 'Array' ? table : fail(`This command is for lists, but the array is a ${table.kind}.`, site);
}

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

export const arMap = (site: Site, ...pairs: Pair[]): Table =>
  pairs.reduce(
    (table, { key, value }) => table.set(key, value, site),
    new Table(typeof pairs[0]?.key === 'number' ? 'Map' : 'StringMap'),
  );

export function arRange(site: Site, first: number, last: number, by = 1): Table {
  if (whole(by) === 0) fail('The step of a range cannot be 0.', site);
  const count = Math.floor((whole(last) - whole(first)) / whole(by)) + 1;
  return generated(count, (index) => whole(first) + index * whole(by), site);
}

export const arInit = (site: Site, count: number, value: unknown): Table => generated(count, () => value, site);
export const arGenerate = (site: Site, count: number, make: unknown): Table =>
  generated(count, () => call(site, make), site);
export const arNull = (): null => null;
export const arBadNumber = (): number => -99999;
export const arBadString = (): string => '';

export const arSize = (_: Site, array: Maybe): number => array?.size ?? -1;
export const arPacked = (_: Site, array: Maybe): number => Number(array?.kind === 'Array');
export const arHasKey = (_: Site, array: Maybe, key: unknown): number => Number((array?.positionOf(key) ?? -1) >= 0);

export function arKeys(site: Site, array: Maybe): Table {
  const table = asTable(array, site);
  return listOf(table.values.map((_, position) => table.keyAt(position)));
}

export const arFirst = (site: Site, array: Maybe): unknown => asTable(array, site).keyAt(0);
export const arLast = (site: Site, array: Maybe): unknown => asTable(array, site).keyAt(arSize(site, array) - 1);

export function arNext(site: Site, array: Maybe, key: unknown): unknown {
  const table = asTable(array, site);
  return table.keyAt(table.place(asKey(key, site)) + arHasKey(site, table, key));
}

export function arPrev(site: Site, array: Maybe, key: unknown): unknown {
  const table = asTable(array, site);
  return table.keyAt(table.place(asKey(key, site)) - 1);
}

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

export const arExists = (site: Site, array: Maybe, value: unknown): number => Number(arCount(site, array, value) > 0);

export function arAppend(site: Site, array: Maybe, value: unknown): number {
  asList(array, site).set(arSize(site, array), value, site);
  return 1;
}

export function arInsertRange(site: Site, array: Maybe, index: number, more: Maybe): number {
  const list = asList(array, site);
  const { values } = asTable(more, site);
  if (!(index >= 0 && index <= list.size)) return 0;
  checkLength(list.size + values.length, site);
  list.values = list.values.slice(0, index).concat(values, list.values.slice(index));
  return 1;
}

export const arInsert = (site: Site, array: Maybe, index: number, value: unknown): number =>
  arInsertRange(site, array, index, listOf([value]));

export function arCat(site: Site, array: Maybe, more: Maybe, overrides = 0): number {
  const [table, other] = [asTable(array, site), asTable(more, site)];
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
  const list = asList(array, site);
  list.values = generated(size, (index) => (index < list.size ? list.values[index] : padding), site).values;
  return 1;
}

export const arCopy = (site: Site, array: Maybe): Table => asTable(array, site).select(() => true);

export const arDeepCopy = (site: Site, array: Maybe): Table =>
  asTable(array, site).select(
    () => true,
    (value) => (value instanceof Table ? arDeepCopy(site, value) : value),
  );

const deepEqual = (a: unknown, b: unknown): boolean => sameContent(a, b, deepEqual);
export const arDeepEquals = (_: Site, a: Maybe, b: Maybe): number => Number(deepEqual(a, b));

function sorted(table: Table, descends: number, compare: (a: unknown, b: unknown) => number): Table {
  const values = table.values.slice().sort(compare);
  return listOf(descends ? values.reverse() : values);
}

export const arSort = (site: Site, array: Maybe, descends = 0): Table =>
  sorted(asTable(array, site), descends, (a, b) => order(a, b, site));

export const arSortAlpha = (site: Site, array: Maybe, descends = 0): Table =>
  sorted(asTable(array, site), descends, (a, b) => order(toText(a), toText(b), site));

/** The function is given two boxed elements, and says whether the first comes first. */
export const arCustomSort = (site: Site, array: Maybe, isBefore: unknown, descends = 0): Table =>
  sorted(asTable(array, site), descends, (a, b) => (truthy(call(site, isBefore, listOf([a]), listOf([b]))) ? -1 : 1));

export function arUnique(site: Site, array: Maybe): Table {
  const table = asTable(array, site);
  const seen = new Set<unknown>();
  return table.select((position) => {
    const value = table.values[position];
    return seen.size < seen.add(typeof value === 'string' ? value.toLowerCase() : value).size;
  });
}

/** Makes a command that gives each entry, as `foreach` has it, to a function. */
const visiting =
  <T>(use: (table: Table, ask: (position: number) => unknown) => T) =>
  (site: Site, array: Maybe, visitor: unknown): T => {
    const table = arCopy(site, array);
    return use(table, (position) => call(site, visitor, table.entryAt(position)));
  };

export const arFilter = /* @__PURE__ */ visiting((table, ask) => table.select((position) => truthy(ask(position))));
export const arMapTo = /* @__PURE__ */ visiting((table, ask) =>
  table.select(
    () => true,
    (_, position) => ask(position),
  ),
);
export const arForEach = /* @__PURE__ */ visiting(({ size }, ask) => {
  for (let position = 0; position < size; position++) ask(position);
  return 1;
});
export const arFindWhere = /* @__PURE__ */ visiting(
  ({ values }, ask) => values.find((_, position) => truthy(ask(position))) ?? 0,
);
export const arAny = /* @__PURE__ */ visiting(({ values }, ask) =>
  Number(values.some((_, position) => truthy(ask(position)))),
);
export const arAll = /* @__PURE__ */ visiting(({ values }, ask) =>
  Number(values.every((_, position) => truthy(ask(position)))),
);
export const arCountWhere = (site: Site, array: Maybe, test: unknown): number => arFilter(site, array, test).size;
