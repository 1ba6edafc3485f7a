// Where Yarn Spinner's meaning differs from JavaScript's.
import type { Context } from '../context.ts';
import { fail, type Site } from '../errors.ts';
import { randomBelow } from '../random.ts';

/** The shortest digits that name the same 32-bit float, laid out as .NET does. */
function floatText(value: number): string {
  // A whole number of up to 24 bits is exact.
  if ((value << 7) >> 7 === value) return `${value}`;
  const float = Math.fround(value);
  let digits = 1;
  while (digits < 9 && Math.fround(Number(float.toPrecision(digits))) !== float) digits++;
  const shortest = Number(float.toPrecision(digits));
  if (shortest === 0 || (Math.abs(shortest) >= 1e-4 && Math.abs(shortest) < 1e15)) return `${shortest}`;
  return shortest.toExponential().replace(/e(.)(.+)/, (_, sign, power) => `E${sign}${power.padStart(2, '0')}`);
}

export function yarnText(value: unknown): string {
  if (typeof value === 'number') return floatText(value);
  return typeof value === 'boolean' ? (value ? 'True' : 'False') : `${value ?? ''}`;
}

export function roundToEven(value: number, places = 0): number {
  const scale = 10 ** Math.trunc(places);
  const rounded = Math.round(value * scale);
  return (rounded - value * scale === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded) / scale + 0;
}

export function integerRemainder(left: number, right: number, site: Site): number {
  return (roundToEven(left) % (roundToEven(right) || fail('Cannot take a remainder by zero.', site))) + 0;
}

export function yarnNumber(value: unknown, site: Site): number {
  if (typeof value !== 'string') return Number(value);
  const digits = value.trim().replace(/(?<=\d),/g, '');
  return /^[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|Infinity|NaN)$/i.test(digits)
    ? Number(digits)
    : fail(`"${value}" is not a number.`, site);
}

export function yarnBool(value: unknown, site: Site): boolean {
  if (typeof value !== 'string') return value !== 0 && value !== false;
  const word = value.trim().toLowerCase();
  return word === 'true' || (word !== 'false' && fail(`"${value}" is neither "true" nor "false".`, site));
}

/** `low` plus a whole number of steps, as the engine has it for both of its range functions. */
export function randomRange(run: Context, low: number, high: number, site: Site): number {
  const count = Math.trunc(high) - Math.trunc(low) + 1;
  return count > 0 ? low + randomBelow(run, count) : fail(`The range from ${low} to ${high} is empty.`, site);
}
