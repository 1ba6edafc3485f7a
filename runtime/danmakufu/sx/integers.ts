// ph3sx's `int`, which has 64 bits and wraps around.
import { fail, type Site } from '../../errors.ts';

/** A number wherever that is exact, and a bigint only beyond. So each value has one form, and `===` compares them. */
export type Whole = number | bigint;

/** An int whose type the compiler does not know, as in an array. There a bare number is a float. */
export class Int {
  readonly value: Whole;

  constructor(value: Whole) {
    this.value = value;
  }
}

export const boxInt = (value: Whole): Int => new Int(value);

const EXACT = Number.MAX_SAFE_INTEGER;
const LOWEST = -(2n ** 63n);

export function wrapped(value: bigint): Whole {
  const kept = BigInt.asIntN(64, value);
  return kept >= -EXACT && kept <= EXACT ? Number(kept) : kept;
}

/** C's conversion of a double. What does not fit becomes the lowest int, as on the engine's processors. */
export function truncated(value: number): Whole {
  if (Math.abs(value) <= EXACT) return Math.trunc(value) + 0; // Adding zero turns -0 into 0.
  return Math.abs(value) < 2 ** 63 ? BigInt(value) : LOWEST;
}

/** The engine allows for rounding errors: 2.9999999 becomes 3. */
export const floatToInt = (value: number): Whole => truncated(value + (value > 0 ? 1e-6 : -1e-6));

export function intSum(a: Whole, b: Whole): Whole {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a + b) <= EXACT) return a + b;
  return wrapped(BigInt(a) + BigInt(b));
}

export function intDifference(a: Whole, b: Whole): Whole {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) <= EXACT) return a - b;
  return wrapped(BigInt(a) - BigInt(b));
}

export function intProduct(a: Whole, b: Whole): Whole {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a * b) <= EXACT) return a * b + 0;
  return wrapped(BigInt(a) * BigInt(b));
}

/** Rounds towards zero. */
export function intQuotient(a: Whole, b: Whole, site: Site): Whole {
  if (b === 0) fail('An int cannot be divided by zero.', site);
  return typeof a === 'number' && typeof b === 'number' ? (a - (a % b)) / b + 0 : wrapped(BigInt(a) / BigInt(b));
}

/** With the sign of the dividend. */
export function intRemainder(a: Whole, b: Whole, site: Site): Whole {
  if (b === 0) fail('An int cannot be divided by zero.', site);
  return typeof a === 'number' && typeof b === 'number' ? (a % b) + 0 : wrapped(BigInt(a) % BigInt(b));
}

/** With the sign of the divisor. */
export function intModulo(a: Whole, b: Whole, site: Site): Whole {
  const rest = intRemainder(a, b, site);
  return rest !== 0 && rest < 0 !== b < 0 ? intSum(rest, b) : rest;
}

/** The engine adds 0.01 before it truncates, whatever the sign: (-2) ^ 3 is -7. */
export const intPower = (a: Whole, b: Whole): Whole => truncated(Number(a) ** Number(b) + 0.01);

const isSmall = (value: Whole): value is number => typeof value === 'number' && (value | 0) === value;

export const intAnd = (a: Whole, b: Whole): Whole =>
  isSmall(a) && isSmall(b) ? a & b : wrapped(BigInt(a) & BigInt(b));
export const intOr = (a: Whole, b: Whole): Whole => (isSmall(a) && isSmall(b) ? a | b : wrapped(BigInt(a) | BigInt(b)));
export const intXor = (a: Whole, b: Whole): Whole =>
  isSmall(a) && isSmall(b) ? a ^ b : wrapped(BigInt(a) ^ BigInt(b));

/** C leaves other counts undefined. */
const shiftCount = (count: Whole): number => Number(intAnd(count, 63));

export const intLeft = (a: Whole, count: Whole): Whole => intProduct(a, truncated(2 ** shiftCount(count)));

export const intRight = (a: Whole, count: Whole): Whole =>
  typeof a === 'number' ? Math.floor(a / 2 ** shiftCount(count)) : wrapped(a >> BigInt(shiftCount(count)));

/** C's `strtoll`: the int that a text starts with, or the nearest one that there is. Radix 0 goes by the prefix. */
export function parseWhole(text: string, radix = 10): Whole {
  const [, sign, unsigned = ''] = /^\s*([-+]?)(.*)/.exec(text) ?? [];
  const isHex = (radix === 16 || radix === 0) && /^0x/i.test(unsigned);
  const base = isHex ? 16 : radix || (unsigned.startsWith('0') ? 8 : 10);
  let total = 0n;
  for (const letter of unsigned.slice(isHex ? 2 : 0)) {
    const digit = Number.parseInt(letter, base);
    if (Number.isNaN(digit)) break;
    total = total * BigInt(base) + BigInt(digit);
    if (total >= -LOWEST) return sign === '-' ? LOWEST : ~LOWEST;
  }
  return wrapped(sign === '-' ? -total : total);
}
