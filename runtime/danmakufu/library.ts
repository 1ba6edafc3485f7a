// The built-in functions. Those that are not plain mathematics take the place of the call first.
import type { Context } from '../context.ts';
import { fail, type Site } from '../errors.ts';
import { random } from '../random.ts';
import { link, supplied } from '../script/game.ts';
import type { ScriptRun } from '../script/run.ts';
import { arrayOf, element, join, minus, plus, range, stepped } from './arrays.ts';
import { isSequence, order, toText } from './values.ts';

const DEGREE = Math.PI / 180;

export const sine = (angle: number): number => Math.sin(angle * DEGREE);
export const cosine = (angle: number): number => Math.cos(angle * DEGREE);
export const tangent = (angle: number): number => Math.tan(angle * DEGREE);
export const arcsine = (ratio: number): number => Math.asin(ratio) / DEGREE;
export const arccosine = (ratio: number): number => Math.acos(ratio) / DEGREE;
export const arctangent = (ratio: number): number => Math.atan(ratio) / DEGREE;
export const direction = (y: number, x: number): number => Math.atan2(y, x) / DEGREE;

/** With the sign of the divisor. */
export function modulo(a: number, b: number): number {
  const rest = a % b;
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest + 0; // Adding zero turns -0 into 0.
}

export const roundUp = (value: number): number => Math.floor(value + 0.5);
export const halfTurn = (): number => Math.PI;
export const negated = (value: number): number => -value;
export const product = (a: number, b: number): number => a * b;
export const quotient = (a: number, b: number): number => a / b;
export const truncatedRemainder = (a: number, b: number): number => a % b;

export const randomWhole =
  (run: Context) =>
  (_: Site, a: number, b: number): number => {
    const low = Math.ceil(Math.min(a, b));
    return low + Math.floor(random(run) * (Math.floor(Math.max(a, b)) - low + 1));
  };

export const lengthOf = (_: Site, value: unknown): number => (isSequence(value) ? value.length : 0);
export const inverted = (_: Site, value: boolean): boolean => !value;
export const sumOf = (site: Site, a: unknown, b: unknown): unknown => plus(a, b, site);
export const differenceOf = (site: Site, a: unknown, b: unknown): unknown => minus(a, b, site);
export const oneMore = (site: Site, value: unknown): unknown => stepped(value, 1, site);
export const oneLess = (site: Site, value: unknown): unknown => stepped(value, -1, site);
export const compared = (site: Site, a: unknown, b: unknown): number => Math.sign(order(a, b, site));
export const elementAt = (site: Site, array: unknown, index: number): unknown => element(array, index, site);
export const sliced = (site: Site, array: unknown, start: number, end: number): unknown =>
  range(array, start, end, site);
export const joined = (site: Site, a: unknown, b: unknown): unknown => join(a, b, site);
export const appended = (site: Site, array: unknown, value: unknown): unknown =>
  join(array, arrayOf([value], site), site);

export const asText = (_: Site, value: unknown): string => toText(value);
export const wholeText = (_: Site, value: number): string => String(Math.trunc(value));
export const parsedWhole = (_: Site, text: unknown): number => Number.parseInt(toText(text), 10) || 0;
export const parsedReal = (_: Site, value: number): number => value;
export const trimmed = (_: Site, text: unknown): string => toText(text).trim();

export function splitText(_: Site, text: unknown, separators: unknown): string[] {
  const marks = toText(separators);
  const parts = [''];
  for (const letter of toText(text)) parts.push(marks.includes(letter) ? '' : parts.pop() + letter);
  return parts.filter((part) => part !== '');
}

function fixed(value: number, width: number, decimals: number, padding: string): string {
  const digits = value.toFixed(Math.min(decimals, 100));
  return padding === '0' && value < 0
    ? `-${digits.slice(1).padStart(width - 1, '0')}`
    : digits.padStart(width, padding);
}

/** A picture such as `000.00` or `###`. */
export function pictured(_: Site, picture: unknown, value: number): string {
  const [whole = '', fraction = ''] = toText(picture).split('.');
  const count = (text: string, mark: string) => text.split(mark).length - 1;
  const zeros = count(whole, '0');
  return fixed(value, zeros || count(whole + fraction, '#'), count(fraction, '0'), zeros ? '0' : ' ');
}

/** A C format without its percent sign, such as `03d`, `-8s` or `.2f`. */
export function formatted(_: Site, format: unknown, value: unknown): string {
  const [, left, zero, width = '', decimals = '6', kind] =
    /^(-?)(0?)(\d{0,3})(?:\.(\d+))?([dfs])$/.exec(toText(format)) ?? [];
  if (!kind) return 'error format';
  const number = kind === 'd' ? Math.trunc(Number(value)) : Number(value);
  const places = kind === 'd' ? 0 : Number(decimals);
  const text = kind === 's' ? toText(value) : fixed(number, zero && !left ? Number(width) : 0, places, '0');
  return left ? text.padEnd(Number(width)) : text.padStart(Number(width));
}

export function asserted(site: Site, holds: boolean, message: unknown): void {
  if (!holds) fail(toText(message), site);
}

/** `GetCurrentScriptDirectory`. The game's own function is told the folder of the file that asks. */
export function scriptFolder(run: ScriptRun, name: string): (site: Site, folder: string) => unknown {
  const given = supplied(run, name);
  if (given === undefined) return (_, folder) => folder;
  const linked = link(run, name);
  return typeof given === 'function' ? linked : (site) => linked(site);
}

export const writeLog = (_: Site, value: unknown): void => console.log(toText(value));
