// ph3sx's operators, for operands whose types are known only when they run.
import { fail, type Site } from '../../errors.ts';
import { modulo } from '../library.ts';
import { Char, elementOf, isSequence, type Sequence } from '../values.ts';
import { arrayOfType, toChar, toFloat, toInt } from './conversions.ts';
import * as ints from './integers.ts';
import { Int, type Whole } from './integers.ts';
import { described, elementsOf, OBJECT, typeOf } from './types.ts';

export type Binary = (a: unknown, b: unknown, site: Site) => unknown;

/** What a function without a result gives is no operand. */
export const present = (value: unknown, site: Site): unknown =>
  value === undefined ? fail('Expected a value, but this is nothing.', site) : value;

export const floatOperand = (value: unknown, site: Site): number =>
  typeof value === 'number' ? value : toFloat(present(value, site));

/** An array on the left is worked on by element. Where one on the right is shorter, the rest stays as it is. */
function byElement(apply: Binary, a: Sequence, b: unknown, site: Site): Sequence {
  const results = elementsOf(a).map((item, index) => {
    if (!isSequence(b)) return apply(item, b, site);
    return index < b.length ? apply(item, elementOf(b, index), site) : item;
  });
  return arrayOfType(results, typeOf(a));
}

function arithmetic(
  onFloats: (a: number, b: number) => unknown,
  onInts: (a: Whole, b: Whole, site: Site) => Whole,
): Binary {
  return function apply(a, b, site): unknown {
    if (isSequence(a)) return byElement(apply, a, b, site);
    if (typeof a === 'number' || typeof b === 'number') return onFloats(floatOperand(a, site), floatOperand(b, site));
    return new Int(onInts(toInt(present(a, site)), toInt(present(b, site)), site));
  };
}

export const floatQuotient = (a: number, b: number): Whole => ints.truncated(a / b);

export const addValues = /* @__PURE__ */ arithmetic((a, b) => a + b, ints.intSum);
export const subtractValues = /* @__PURE__ */ arithmetic((a, b) => a - b, ints.intDifference);
export const multiplyValues = /* @__PURE__ */ arithmetic((a, b) => a * b, ints.intProduct);
export const moduloValues = /* @__PURE__ */ arithmetic(modulo, ints.intModulo);
export const raiseValues = /* @__PURE__ */ arithmetic((a, b) => a ** b, ints.intPower);
export const quotientValues = /* @__PURE__ */ arithmetic((a, b) => new Int(floatQuotient(a, b)), ints.intQuotient);
/** `/` before 1.33, which gave an int for two ints. */
export const divideAlike = /* @__PURE__ */ arithmetic((a, b) => a / b, ints.intQuotient);

export const divideValues: Binary = (a, b, site) =>
  isSequence(a) ? byElement(divideValues, a, b, site) : floatOperand(a, site) / floatOperand(b, site);

/** Applies a function of one scalar to each scalar in a value. */
function mapped(value: unknown, site: Site, change: (scalar: unknown) => unknown): unknown {
  if (!isSequence(value)) return change(present(value, site));
  return arrayOfType(
    elementsOf(value).map((item) => mapped(item, site, change)),
    typeOf(value),
  );
}

const opposite = (value: unknown) =>
  typeof value === 'number' ? -value : new Int(ints.intDifference(0, toInt(value)));

export const negateValue = (value: unknown, site: Site): unknown => mapped(value, site, opposite);

/** `++` and `--`. `by` is 1 or -1. */
export const stepValue: Binary = (value, by, site) =>
  mapped(value, site, (scalar) => {
    if (typeof scalar === 'number') return scalar + toFloat(by);
    if (typeof scalar === 'boolean') return toFloat(by) > 0;
    const next = new Int(ints.intSum(toInt(scalar), toInt(by)));
    return scalar instanceof Char ? toChar(next) : next;
  });

const forcesFloat = (value: unknown) => typeof value === 'number' || isSequence(value);

/** Works on ints, but gives a float if an operand is one. */
export function bitwise(apply: (a: Whole, b: Whole) => Whole, a: unknown, b: unknown): unknown {
  const result = apply(toInt(a), toInt(b));
  return forcesFloat(a) || forcesFloat(b) ? Number(result) : new Int(result);
}

// These make built-in functions, which take the place of the call first, of operators.

export const siteFirst =
  (operator: (...args: unknown[]) => unknown) =>
  (site: Site, ...args: unknown[]): unknown =>
    operator(...args, site);

export const bitwiseBy = (apply: (a: Whole, b: Whole) => Whole) => (_: Site, a: unknown, b: unknown) =>
  bitwise(apply, a, b);

/** The count does not make a float of the result. */
export const shiftingBy = (apply: (a: Whole, b: Whole) => Whole) => (_: Site, a: unknown, count: unknown) =>
  bitwise(apply, a, new Int(toInt(count)));

export const complementOf = (_: Site, value: unknown): unknown => bitwise(ints.intXor, value, new Int(-1));
export const nextValue = (site: Site, value: unknown): unknown => stepValue(value, 1, site);
export const previousValue = (site: Site, value: unknown): unknown => stepValue(value, -1, site);

const orderOf = <T extends Whole | string>(a: T, b: T) => (a === b ? 0 : a < b ? -1 : a > b ? 1 : Number.NaN);

/** -1, 0 or 1. Any two scalars compare. A shorter array comes first, whatever it holds. */
export function compareValues(a: unknown, b: unknown, site: Site): number {
  if (typeof a === 'number' && typeof b === 'number') return orderOf(a, b);
  if (isSequence(a) !== isSequence(b) || a === undefined || b === undefined)
    fail(`Cannot compare ${described(a)} with ${described(b)}.`, site);
  if (isSequence(a) && isSequence(b)) {
    if (a.length !== b.length) return orderOf(a.length, b.length);
    if (typeof a === 'string' && typeof b === 'string') return orderOf(a, b);
    let order = 0;
    for (let index = 0; index < a.length && order === 0; index++)
      order = compareValues(elementOf(a, index), elementOf(b, index), site);
    return order;
  }
  if (typeOf(a) === OBJECT || typeOf(b) === OBJECT) return a === b ? 0 : Number.NaN;
  if (typeof a === 'number' || typeof b === 'number') return orderOf(toFloat(a), toFloat(b));
  return a instanceof Int || b instanceof Int ? orderOf(toInt(a), toInt(b)) : orderOf(toChar(a).text, toChar(b).text);
}
