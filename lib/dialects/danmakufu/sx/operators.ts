import type * as ES from 'estree';
import * as js from '../../../emit/builders.ts';
import { article } from '../../../expression/apply.ts';
import type { Operator, Type, Value } from '../../../expression/dialect.ts';
import { form, logical, math, unary, withSite } from '../../../expression/forms.ts';
import { connective, infix, prefix } from '../../../expression/rows.ts';
import { nth } from '../../../expression/tree.ts';
import { INDEX, isEvident } from '../operators.ts';
import { borrowed, shared } from '../sharing.ts';
import { eitherOf } from '../typing.ts';
import { arithmetic, arithmeticRows, BITWISE, NEGATION } from './arithmetic.ts';
import { as, boxed, constantIn, isScalar, isSequence } from './convert.ts';
import { SX_ARRAY } from './literals.ts';
import { ACCESS, CHOICE, COMPARISON, LOGIC, operator, SIGN, SUM } from './rows.ts';

const isNumeric = (type: Type) => type === 'int' || type === 'number';

function comparison(symbol: string, native: ES.BinaryOperator, help: string): Operator {
  return operator(
    { ...infix(symbol, COMPARISON, help), associativity: 'none' },
    () => 'boolean',
    (use) => {
      const { scope, values, node, at } = use;
      const [left, right] = [nth(values, 0), nth(values, 1)];
      const isEquality = native === '===' || native === '!==';
      if (
        left.type === right.type &&
        (['int', 'boolean'].includes(left.type) || (left.type === 'string' && isEquality))
      )
        return js.binary(native, left.js, right.js);
      if (isNumeric(left.type) && isNumeric(right.type))
        return js.binary(native, as('number', left, scope), as('number', right, scope));
      if (values.some(({ type }) => isScalar(type)) && values.some(({ type }) => isSequence(type)) && isEvident(node)) {
        const message = `Cannot compare ${article(left.type)} and ${article(right.type)}.`;
        scope.diagnostics.report('type-mismatch', at, message, 'Compare values of one type.');
      }
      // An int that is written out compares as the float of its value does, and then needs no box.
      const operand = (value: Value) => (constantIn(value.js) === undefined ? boxed(value, scope) : value.js);
      return js.binary(native, withSite('compareValues')(values.map(operand), use), js.literal(0));
    },
  );
}

const CONDITIONAL = operator(
  {
    ...infix('?', CHOICE, '`c ? a : b` is `a` if `c` holds, and else `b`.'),
    associativity: 'right',
    parse(parser) {
      const chosen = parser.expression();
      parser.expect(':', 'Write it like c ? a : b.');
      return [chosen, parser.expression()];
    },
  },
  ([, ...branches]) => eitherOf(branches),
  ({ scope, values, type }) => {
    const branch = (position: number) => as(type === 'any' ? 'value' : type, nth(values, position), scope);
    return js.conditional(as('boolean', nth(values, 0), scope), branch(1), branch(2));
  },
);

const JOIN = operator(
  infix('~', SUM, 'Joins two arrays or strings, in the type of the left.'),
  ([left]) => left && (left === 'string' ? left : 'array'),
  (use) => {
    const { scope, values } = use;
    const args = values.map((value) => boxed(value, scope));
    if (values.every(({ type }) => type === 'string')) return js.binary('+', nth(args, 0), nth(args, 1));
    return withSite('joinValues')(args, use);
  },
);

const PART = operator(
  {
    ...INDEX,
    power: ACCESS,
    help: '`a[i]` is an element, from the end if `i` is negative. `a[i..j]` is a part, reversed if `j` is less.',
  },
  ([type, ...bounds]) => {
    if (type === 'string') return bounds.length > 1 ? type : 'character';
    return type && (bounds.length > 1 ? 'array' : 'any');
  },
  (use) => {
    const { scope, values } = use;
    const array = boxed(nth(values, 0), scope);
    const bounds = values.slice(1).map((bound) => as('int', bound, scope));
    if (bounds.length > 1) return withSite('sliceOf')([array, ...bounds], use);
    // Of an array that is changed in place, only the row that is taken is shared.
    const lent = borrowed(array);
    const item = withSite('itemAt')([lent, ...bounds], use);
    return lent === array ? item : shared(item, scope);
  },
);

export const operatorsOf = (hasIntDivision: boolean): Operator[] => [
  CONDITIONAL,
  connective('&&', LOGIC, 'Whether both hold.', logical('&&')),
  connective('||', LOGIC, 'Whether either holds. It binds as tightly as `&&`.', logical('||')),
  ...BITWISE,
  comparison('==', '===', 'Whether two values are equal.'),
  comparison('!=', '!==', 'Whether they differ.'),
  comparison('<', '<', 'Less than. Of two arrays or strings, the shorter is less.'),
  comparison('<=', '<=', 'At most.'),
  comparison('>', '>', 'Greater than.'),
  comparison('>=', '>=', 'At least.'),
  ...arithmeticRows(hasIntDivision).map(arithmetic),
  JOIN,
  operator(
    prefix('+', SIGN, 'The value itself.'),
    ([type]) => type,
    ({ values }) => nth(values, 0).js,
  ),
  NEGATION,
  prefix('!', SIGN, 'Whether it does not hold.', form(['boolean'], 'boolean', unary('!'))),
  {
    ...prefix('(|', SIGN, '`(|x|)` is the absolute value, as a float.', form(['number'], 'number', math('abs'))),
    parse: (parser) => [parser.enclosed('|)')],
  },
  PART,
  SX_ARRAY,
];
