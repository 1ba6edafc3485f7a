// The operators of Yarn Spinner and Jenny. Types are known, so most are JavaScript's own.
import type * as ES from 'estree';
import * as js from '../../emit/builders.ts';
import { applyForms, failed } from '../../expression/apply.ts';
import type { Lowering, Operator } from '../../expression/dialect.ts';
import { binary, form, logical, onNumbers, unary, withSite } from '../../expression/forms.ts';
import { lowerAll } from '../../expression/lower.ts';
import { connective, infix, negation, prefix, type WithForms } from '../../expression/rows.ts';
import { nth, walk } from '../../expression/tree.ts';
import { textOf } from '../../source/source.ts';
import { heedingFloat32 } from './float32.ts';

export const TRY_JENNY = 'If this is a Jenny script, use --dialect jenny.';

const or = (power: number) => connective(['or', '||'], power, 'Whether either side is true.', logical('||'));
const and = (power: number) => connective(['and', '&&'], power, 'Whether both sides are true.', logical('&&'));
const xor = (power: number) => connective(['xor', '^'], power, 'Whether exactly one side is true.', binary('!=='));

const not = (power: number) => prefix(['not', '!'], power, 'The opposite.', form(['boolean'], 'boolean', unary('!')));

const equal = (power: number) =>
  infix(
    ['==', 'is', 'eq'],
    power,
    'Whether two values of one type are equal.',
    form(['same', 'same'], 'boolean', binary('===')),
  );
const unequal = (power: number, ...words: string[]) =>
  infix(['!=', ...words], power, 'Whether they differ.', form(['same', 'same'], 'boolean', binary('!==')));
const ordering = (power: number, help: string, symbol: ES.BinaryOperator, ...words: string[]) =>
  infix([symbol, ...words], power, help, form(['number', 'number'], 'boolean', binary(symbol)));

const [SUM, PRODUCT, NEGATION] = [5, 6, 7] as const;

const ARITHMETIC: Operator[] = [
  infix(
    '+',
    SUM,
    'Adds numbers, or joins strings.',
    onNumbers(binary('+')),
    form(['string', 'string'], 'string', binary('+')),
  ),
  infix('*', PRODUCT, 'Multiplies.', onNumbers(binary('*'))),
  negation(NEGATION),
];

/**
 * Yarn Spinner's three connectives share one level, which surprises, so a bare mix gets a warning. The engine also
 * works out both sides always; that shows only when the right side calls the game, so only then is it copied.
 */
function asInYarnSpinner(row: WithForms<Operator>, eager: ES.BinaryOperator): Operator {
  const eagerForms = [form(['boolean', 'boolean'], 'boolean', (args, use) => js.not(js.not(binary(eager)(args, use))))];
  return {
    ...row,
    lower(node, scope) {
      const left = nth(node.operands, 0);
      if (
        left.kind === 'operation' &&
        !left.parenthesized &&
        left.operator.joinsConditions &&
        left.operator !== node.operator
      ) {
        const message = `"${textOf(left.symbol)}" and "${textOf(node.symbol)}" are mixed without brackets. Yarn Spinner reads them from left to right.`;
        scope.diagnostics.report('mixed-logic', node.symbol, message, 'Add brackets to say which comes first.');
      }
      let callsGame = false;
      walk(nth(node.operands, 1), (part) => {
        callsGame ||= part.kind === 'call' && scope.overrides(part.name);
      });
      return applyForms(callsGame ? eagerForms : row.forms, lowerAll(node.operands, scope), node, scope);
    },
  };
}

const YARN_ROWS: Operator[] = [
  asInYarnSpinner(or(1), '|'),
  asInYarnSpinner(and(1), '&'),
  asInYarnSpinner(xor(1), '^'),
  equal(2),
  unequal(2, 'neq'),
  ordering(3, 'Less than.', '<', 'lt'),
  ordering(3, 'Less than or equal.', '<=', 'lte'),
  ordering(3, 'Greater than.', '>', 'gt'),
  ordering(3, 'Greater than or equal.', '>=', 'gte'),
  {
    ...infix('-', SUM, 'Subtracts.', onNumbers(binary('-'))),
    lower(node, scope) {
      const values = lowerAll(node.operands, scope);
      if (values.some(({ type }) => type !== 'string'))
        return applyForms(node.operator.forms ?? [], values, node, scope);
      scope.diagnostics.report('foreign-syntax', node.symbol, 'Yarn Spinner cannot subtract strings.', TRY_JENNY);
      return failed(node);
    },
  },
  infix('/', PRODUCT, 'Divides; by zero it gives infinity.', onNumbers(binary('/'))),
  infix(
    '%',
    PRODUCT,
    'The remainder of both sides rounded to integers, with the sign of the left.',
    onNumbers(withSite('integerRemainder')),
  ),
  ...ARITHMETIC,
  not(NEGATION),
];

export const YARN_OPERATORS = YARN_ROWS.map(heedingFloat32);

const withoutFirst: Lowering = (args) => js.call(js.member(nth(args, 0), 'replace'), [nth(args, 1), js.literal('')]);

/** Dividing by a number that is written out and is not zero needs no check. */
const divide: Lowering = (args, use) => {
  const divisor = nth(args, 1);
  return (divisor.type === 'Literal' && divisor.value ? binary('/') : withSite('divide'))(args, use);
};

export const JENNY_OPERATORS: Operator[] = [
  or(1),
  and(2),
  xor(2),
  not(3),
  equal(4),
  unequal(4, 'neq', 'ne'),
  ordering(4, 'Less than.', '<', 'lt'),
  ordering(4, 'Less than or equal.', '<=', 'lte', 'le'),
  ordering(4, 'Greater than.', '>', 'gt'),
  ordering(4, 'Greater than or equal.', '>=', 'gte', 'ge'),
  infix(
    '-',
    SUM,
    'Subtracts numbers, or removes the first occurrence of a string.',
    onNumbers(binary('-')),
    form(['string', 'string'], 'string', withoutFirst),
  ),
  infix('/', PRODUCT, 'Divides; by zero it is an error.', onNumbers(divide)),
  infix(
    '%',
    PRODUCT,
    'The remainder, from 0 up to the right side, which must be above zero.',
    onNumbers(withSite('modulo')),
  ),
  ...ARITHMETIC,
];
