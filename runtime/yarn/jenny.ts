// Where Jenny's meaning differs from JavaScript's.
import type { Context } from '../context.ts';
import { fail, type Site } from '../errors.ts';
import { randomRange } from './spinner.ts';

export const jennyText = (value: unknown): string => `${value ?? ''}`;

export const divide = (left: number, right: number, site: Site): number =>
  right === 0 ? fail('Cannot divide by zero.', site) : left / right;

export function modulo(left: number, right: number, site: Site): number {
  if (!(right > 0)) fail(`The right side of "%" must be above zero, but is ${right}.`, site);
  const remainder = left % right;
  return remainder < 0 ? remainder + right : remainder + 0;
}

export function roundAway(value: number, places = 0): number {
  const scale = 10 ** Math.trunc(places);
  return (Math.sign(value) * Math.round(Math.abs(value) * scale)) / scale + 0;
}

export function jennyNumber(value: unknown, site: Site): number {
  if (typeof value !== 'string') return Number(value);
  const [, sign, digits] =
    /^([+-]?)(0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|Infinity|NaN)$/i.exec(value.trim()) ??
    fail(`"${value}" is not a number.`, site);
  return sign === '-' ? -Number(digits) : Number(digits);
}

export function jennyBool(value: unknown, site: Site): boolean {
  if (typeof value !== 'string') return value !== 0 && value !== false;
  if (/^(?:true|yes|on|\+|T|1)$/.test(value.trim())) return true;
  return /^(?:false|no|off|-|F|0)$/.test(value.trim()) ? false : fail(`"${value}" is neither true nor false.`, site);
}

export const wholeRandomRange = (run: Context, low: number, high: number, site: Site): number =>
  randomRange(run, Math.trunc(low), high, site);
