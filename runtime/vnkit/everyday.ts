// The built-ins that give way to a game's own. They are given unchecked values, since the game's may take any.
import { type Context, own } from '../context.ts';
import { fail, type Site } from '../errors.ts';
import { validLocale } from '../locale.ts';
import { randomBelow } from '../random.ts';
import { isRecord } from '../story/values.ts';
import { element, fields, find, len, list } from './collections.ts';
import { describe, num, str, text } from './values.ts';

export type Everyday = (run: Context, site: Site, ...args: unknown[]) => unknown;

const words = (value: unknown, site: Site) => str(value ?? '', site);

export const absolute: Everyday = (_, site, value) => Math.abs(num(value, site));

export const clamped: Everyday = (_, site, value, low, high) => {
  const [least, most] = [num(low, site), num(high, site)];
  if (least > most) fail(`Cannot clamp between ${least} and ${most}: the lower bound comes first.`, site);
  return Math.min(Math.max(num(value, site), least), most);
};

export const lengthOf: Everyday = (_, site, value) => (isRecord(value) ? Object.keys(value).length : len(value, site));

export const contains: Everyday = (_, site, whole, part) => {
  if (typeof whole === 'string') return part !== null && whole.includes(text(part));
  if (isRecord(whole)) return part !== null && own(whole, text(part)) !== undefined;
  return find(list(whole, site), part) !== null;
};

export const keysOf: Everyday = (_, site, value) =>
  Array.isArray(value) ? [...value.keys()] : Object.keys(fields(value, site));

export const valuesOf: Everyday = (_, site, value) =>
  Array.isArray(value) ? value : Object.values(fields(value, site));

export const joinItems: Everyday = (_, site, items, separator = ', ') =>
  list(items, site).map(text).join(words(separator, site));

export const splitText: Everyday = (_, site, value, separator) => {
  const whole = words(value, site);
  if (separator === undefined) return whole.match(/\S+/g) ?? [];
  const mark = words(separator, site);
  return mark === '' || whole === '' ? [...whole] : whole.split(mark);
};

export const sliceOf: Everyday = (_, site, whole, from, to = Infinity) => {
  const bounds = [num(from, site), num(to, site)];
  return typeof whole === 'string' ? [...whole].slice(...bounds).join('') : list(whole, site).slice(...bounds);
};

export const sumOf: Everyday = (_, site, items) =>
  list(items, site).reduce((total: number, item) => total + num(item, site), 0);

export const sorted: Everyday = (run, site, items, field) => {
  const keyed = list(items, site).map((item) => ({
    item,
    key: field === undefined ? item : element(item, field, site),
  }));
  const isText = keyed.some(({ key }) => typeof key === 'string');
  const odd = keyed.find(({ key }) => typeof (key ?? (isText ? '' : 0)) !== (isText ? 'string' : 'number'));
  if (odd) fail(`Cannot sort by ${describe(odd.key)}: the values must be all numbers or all strings.`, site);
  const collator = isText && new Intl.Collator(validLocale(run.locale));
  keyed.sort((a, b) => (collator ? collator.compare(text(a.key), text(b.key)) : num(a.key, site) - num(b.key, site)));
  return keyed.map(({ item }) => item);
};

export const upperCase: Everyday = (run, site, value) => words(value, site).toLocaleUpperCase(validLocale(run.locale));

export const lowerCase: Everyday = (run, site, value) => words(value, site).toLocaleLowerCase(validLocale(run.locale));

export const pickItem: Everyday = (run, site, value) => {
  const items = list(value, site);
  return items.length > 0 ? (items[randomBelow(run, items.length)] ?? null) : null;
};
