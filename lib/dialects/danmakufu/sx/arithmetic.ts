// ph3sx's arithmetic. It is JavaScript's own wherever the types are known to be floats.
import * as js from '../../../emit/builders.ts';
import type { Lowering, Operator, Type, Use, Value } from '../../../expression/dialect.ts';
import { binary, helper, site, withSite } from '../../../expression/forms.ts';
import { infix, prefix } from '../../../expression/rows.ts';
import { nth } from '../../../expression/tree.ts';
import type { Typing } from '../typing.ts';
import { as, boxed, constantIn, isScalar, isSequence } from './convert.ts';
import { AND, OR, operator, POWER, PRODUCT, SHIFT, SIGN, SUM, XOR } from './rows.ts';

interface Arithmetic {
  symbol: string;
  power: number;
  help: string;
  onFloats: Lowering;
  /** Without it, ints count as floats. */
  onInts?: Lowering;
  /** The runtime function for operands of any type. */
  general: string;
  /** Whether even floats give an int. */
  truncates?: boolean;
}

const row = (symbol: string, power: number, help: string, onFloats: Lowering, onInts: Lowering, general: string) => ({
  symbol,
  power,
  help,
  onFloats,
  onInts,
  general,
});

const DIVISION = { symbol: '/', power: PRODUCT, onFloats: binary('/') };

/** `hasIntDivision`: whether `/` gives an int for two ints, as it did before 1.33. */
export const arithmeticRows = (hasIntDivision: boolean): Arithmetic[] => [
  row(
    '+',
    SUM,
    'Adds. With an array on the left, arithmetic is by element.',
    binary('+'),
    helper('intSum'),
    'addValues',
  ),
  row('-', SUM, 'Subtracts.', binary('-'), helper('intDifference'), 'subtractValues'),
  row('*', PRODUCT, 'Multiplies.', binary('*'), helper('intProduct'), 'multiplyValues'),
  hasIntDivision
    ? { ...DIVISION, help: 'Divides.', onInts: withSite('intQuotient'), general: 'divideAlike' }
    : { ...DIVISION, help: 'Divides, and gives a float.', general: 'divideValues' },
  {
    ...row(
      '~/',
      PRODUCT,
      'Divides, and drops the fraction.',
      helper('floatQuotient'),
      withSite('intQuotient'),
      'quotientValues',
    ),
    truncates: true,
  },
  row(
    '%',
    PRODUCT,
    'The remainder, with the sign of the divisor.',
    helper('modulo'),
    withSite('intModulo'),
    'moduloValues',
  ),
  row('^', POWER, 'Raises to a power.', binary('**'), helper('intPower'), 'raiseValues'),
];

const floatOperand = (value: Value, { scope, at }: Use) =>
  value.type === 'any' ? scope.runtime.call('floatOperand', value.js, site(at)) : as('number', value, scope);

export function arithmetic({ symbol, power, help, onFloats, onInts, general, truncates }: Arithmetic): Operator {
  const usesFloats = (left?: Type, right?: Type) => left === 'number' || right === 'number' || !onInts;
  const typing: Typing = ([left, right]) => {
    if (!isScalar(left)) return left;
    if (usesFloats(left, right)) return truncates ? 'int' : 'number';
    return right && (right === 'any' ? 'any' : 'int');
  };
  const base = { ...infix(symbol, power, help), associativity: symbol === '^' ? 'right' : 'left' } satisfies Operator;
  return operator(base, typing, (use) => {
    const { scope, values, type } = use;
    if (!isScalar(type))
      return withSite(general)(
        values.map((value) => boxed(value, scope)),
        use,
      );
    if (onInts && !usesFloats(values[0]?.type, values[1]?.type))
      return onInts(
        values.map((value) => as('int', value, scope)),
        use,
      );
    return onFloats(
      values.map((value) => floatOperand(value, use)),
      use,
    );
  });
}

export const NEGATION = operator(
  prefix('-', SIGN, 'Negates.'),
  ([type]) => (isScalar(type) && type !== 'number' ? 'int' : type),
  (use) => {
    const { scope, type } = use;
    const value = nth(use.values, 0);
    if (type === 'number') return js.unary('-', value.js);
    if (type !== 'int') return withSite('negateValue')([value.js], use);
    const constant = constantIn(value.js);
    if (constant !== undefined) return js.literal(0 - constant);
    return scope.runtime.call('intDifference', js.literal(0), as('int', value, scope));
  },
);

/** `++` and `--` are statements; this is the value that one assigns. */
export const stepping = (by: 1 | -1): Operator =>
  operator(
    prefix([], SIGN, 'The next or the previous value.'),
    ([type]) => type,
    (use) => {
      const { js: value, type } = nth(use.values, 0);
      if (type === 'number') return js.binary(by > 0 ? '+' : '-', value, js.literal(1));
      return (type === 'int' ? helper('intSum') : withSite('stepValue'))([value, js.literal(by)], use);
    },
  );

/** These work on ints, but give a float if one of the `deciding` first operands is a float or an array. */
function bitwise(base: Operator, apply: string, deciding: number, ...more: number[]): Operator {
  const typing: Typing = (operands) => {
    const types = operands.slice(0, deciding);
    if (types.some((type) => type === 'number' || isSequence(type))) return 'number';
    return types.includes(undefined) ? undefined : types.includes('any') ? 'any' : 'int';
  };
  return operator(base, typing, ({ scope, values, type, node }) => {
    const { runtime } = scope;
    const operands = [...values, ...more.map((extra) => ({ js: js.literal(extra), type: 'int', node }))];
    if (type === 'any') {
      const args = operands.map((value, position) =>
        position < deciding ? boxed(value, scope) : runtime.call('boxInt', as('int', value, scope)),
      );
      return runtime.call('bitwise', runtime.use(apply), ...args);
    }
    const result = runtime.call(apply, ...operands.map((value) => as('int', value, scope)));
    return as(type, { js: result, type: 'int', node }, scope);
  });
}

export const BITWISE = [
  bitwise(infix('^^', XOR, 'Exclusive or of bits.'), 'intXor', 2),
  bitwise(infix('|', OR, 'Or of bits.'), 'intOr', 2),
  bitwise(infix('&', AND, 'And of bits.'), 'intAnd', 2),
  bitwise(infix('<<', SHIFT, 'Shifts bits left.'), 'intLeft', 1),
  bitwise(infix('>>', SHIFT, 'Shifts bits right, and keeps the sign.'), 'intRight', 1),
  bitwise(prefix('~', SIGN, 'Inverts each bit.'), 'intXor', 1, -1),
];
