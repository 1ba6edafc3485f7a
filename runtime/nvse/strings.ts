// The `Sv_` commands and the others that work on text. Each takes the place of its call first.
import { fail, type Site } from '../errors.ts';
import type { ScriptRun } from '../script/run.ts';
import { formatter } from './format.ts';
import { concatenated } from './operators.ts';
import { listOf, Table } from './table.ts';
import { toNumeric, toText, whole } from './values.ts';

/** Puts a new text in the variable that a command was given. */
export type Store = (text: string) => void;

export const svLength = (_: Site, text: string): number => text.length;
export const svToLower = (_: Site, text: string): string => text.toLowerCase();
export const svToUpper = (_: Site, text: string): string => text.toUpperCase();
export const svPercentify = (_: Site, text: string): string => text.replaceAll('%', '%%');
export const svGetChar = (_: Site, text: string, index: number): number => text[whole(index)]?.charCodeAt(0) ?? -1;
export const svToNumeric = (site: Site, text: string, start = 0): number => toNumeric(text.slice(start), site);

const endOf = (text: string, start: number, count: number) => (count < 0 ? text.length : start + count);

export const svSubString = (_: Site, text: string, start = 0, count = -1): string =>
  text.slice(start, endOf(text, start, count));

/** As in the engine: 1 if `text`, the variable, comes first. */
export function svCompare(_: Site, other: string, text: string, minds = 0): number {
  const [a, b] = minds ? [text, other] : [text.toLowerCase(), other.toLowerCase()];
  return a === b ? 0 : a < b ? 1 : -1;
}

function places(part: string, text: string, start: number, count: number, minds: number): number[] {
  if (part === '') return [];
  const pattern = new RegExp(part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), minds ? 'g' : 'gi');
  const from = Math.max(whole(start), 0);
  return [...text.slice(from, endOf(text, from, count)).matchAll(pattern)].map(({ index }) => from + index);
}

export const svFind = (_: Site, part: string, text: string, start = 0, count = -1, minds = 0): number =>
  places(part, text, start, count, minds)[0] ?? -1;

export const svCount = (_: Site, part: string, text: string, start = 0, count = -1, minds = 0): number =>
  places(part, text, start, count, minds).length;

export function svSplit(_: Site, text: string, separators: string, isOne = 0): Table {
  if (isOne) return listOf(text.split(separators));
  const [first = '\0', ...others] = separators;
  const parts = others.reduce((joined, other) => joined.replaceAll(other, () => first), text).split(first);
  return listOf(parts.filter((part) => part !== ''));
}

function stored(store: Store, text: string, result = 0): number {
  store(text);
  return result;
}

export const svDestruct = (_: Site, store: Store): number => stored(store, '');
export const svTrim = (_: Site, store: Store, text: string): number => stored(store, text.trim(), 1);
export const svPut = (_: Site, store: Store, text: string): number => stored(store, text);

export const svErase = (_: Site, store: Store, text: string, start = 0, count = -1): number =>
  stored(store, text.slice(0, start) + text.slice(endOf(text, start, count)));

export const svInsert = (site: Site, store: Store, part: string, text: string, index = 0): number =>
  index < 0 || index > text.length
    ? 0
    : stored(store, concatenated(text.slice(0, index), part + text.slice(index), site));

/** `change` is "old|new". Gives how many were replaced. */
export function svReplace(
  site: Site,
  store: Store,
  change: string,
  text: string,
  start = 0,
  count = -1,
  minds = 0,
  most = -1,
): number {
  const [old = '', ...rest] = change.split('|');
  if (rest.length === 0) fail('Write the old and the new text as "old|new".', site);
  const found = places(old, text, start, count, minds).slice(0, most < 0 ? undefined : most);
  let result = '';
  let from = 0;
  for (const place of found) {
    result = concatenated(result, text.slice(from, place) + rest.join('|'), site);
    from = place + old.length;
  }
  return stored(store, result + text.slice(from), found.length);
}

const digits = (value: number, base: number, width: number) =>
  (value >>> 0).toString(base).toUpperCase().padStart(width, '0');

export const numToHex = (_: Site, value: number, width = 8, prefixed = 0): string =>
  (prefixed ? '0x' : '') + digits(value, 16, Math.min(width, 8));

export const intToBin = (_: Site, value: number, width = 32, prefixed = 0): string =>
  (prefixed ? '0b' : '') + digits(value, 2, Math.min(width, 32));

export const asText = (_: Site, value: unknown): string => toText(value);

export function parsed(site: Site, value: unknown, isHex = 0, isStrict = 0): number {
  const text = toText(value);
  if (isStrict && Number.isNaN(isHex ? Number.parseInt(text, 16) : Number.parseFloat(text)))
    fail(`"${text}" is not a number.`, site);
  return isHex ? Number.parseInt(text, 16) || 0 : toNumeric(value, site);
}

export function typeName(_: Site, value: unknown): string {
  if (value instanceof Table) return value.kind;
  return typeof value === 'number' ? 'Number' : typeof value === 'string' ? 'String' : 'Form';
}

export function printed(_: Site, value: unknown): number {
  console.log(toText(value));
  return 0;
}

export const formatPrinter =
  (run?: ScriptRun) =>
  (site: Site, format: string, ...values: unknown[]): number =>
    printed(site, formatter(run)(site, format, ...values));

export const asserted = (site: Site, value: unknown): number =>
  value === 0 || value === null ? fail('The assertion failed.', site) : 1;
