import type * as ES from 'estree';
import * as js from '../../emit/builders.ts';
import { applyForms, article, failed } from '../../expression/apply.ts';
import type { Lowering, Operator, Scope, Type, Value } from '../../expression/dialect.ts';
import { binary, form, helper, logical, onNumbers, unary, unchanged, withSite } from '../../expression/forms.ts';
import { lowerAll } from '../../expression/lower.ts';
import { connective, infix, prefix } from '../../expression/rows.ts';
import { type Expression, nth, type Operation } from '../../expression/tree.ts';
import { RUN } from '../../script/statements.ts';
import { textOf } from '../../source/source.ts';
import { SCALARS, widen } from './convert.ts';
import { ARRAY } from './literals.ts';
import { borrowed, held } from './sharing.ts';
import { eitherOf, type Typing, typed } from './typing.ts';

const [LOGIC, COMPARISON, SUM, PRODUCT, SIGN, POWER, ACCESS] = [1, 2, 3, 4, 5, 6, 7] as const;

/**
 * Whether an expression's type shows without looking at any name. Only then is a misfit an error: a library's function
 * may well have a branch for arrays, and be called with numbers alone.
 */
export const isEvident = (node: Expression): boolean =>
  node.kind === 'literal' ||
  (node.kind === 'operation' && !node.operator.joinsConditions && node.operands.every(isEvident));

/** Reports two operands that can never meet. */
function clash(
  node: Operation,
  values: Value[],
  message: (types: string) => string,
  hint: string,
  scope: Scope,
): Value {
  const types = values.map(({ type }) => article(type)).join(' and ');
  scope.diagnostics.report('type-mismatch', node.symbol, message(types), hint);
  return failed(node);
}

const isKnown = ({ type }: Value) => type !== 'any' && type !== 'error';

/** ph3 takes an array for 0 here, where ph3sx works by element. */
function warningOfArrays(how: Lowering): Lowering {
  return (args, use) => {
    const { scope, at, values } = use;
    if (values[0]?.type === 'array') {
      const message = `In ph3, "${textOf(at)}" takes an array for 0, and a string for the number that it starts with.`;
      const hint = 'Only ph3sx works by element. If the script is written for it, pass --engine ph3sx.';
      scope.diagnostics.report('type-mismatch', at, message, hint, 'warning');
    }
    return how(args, use);
  };
}

const numeric = (symbol: string, power: number, help: string, how: Lowering) =>
  infix(symbol, power, help, onNumbers(warningOfArrays(how)));

/** For each of `&&` and `||`, the row that gives only its truth. */
const PLAIN = new Map<Operator, Operator>();

/** Gives the operand that decides, as the engine does. */
function deciding(symbol: '&&' | '||', help: string): Operator {
  const plain = connective(symbol, LOGIC, help, logical(symbol));
  const lower = (node: Operation, scope: Scope): Value => {
    const values = lowerAll(node.operands, scope);
    if (values.every(({ type }) => type === 'boolean' || type === 'error'))
      return applyForms(plain.forms, values, node, scope);
    const [left, right] = [nth(values, 0), nth(values, 1)];
    const [ifTrue, ifFalse] = symbol === '||' ? [held(), right.js] : [right.js, held()];
    const given = js.conditional(scope.runtime.call('holds', js.id(RUN), left.js), ifTrue, ifFalse);
    return { js: given, type: eitherOf([widen(left.type), widen(right.type)]) ?? 'any', node };
  };
  const row = typed({ ...plain, lower }, eitherOf);
  PLAIN.set(row, plain);
  return row;
}

/** Where only the truth of an expression counts, `&&` and `||` can be JavaScript's own. */
export function asCondition(node: Expression): Expression {
  if (node.kind !== 'operation') return node;
  const operator = node.operator.symbols[0] === '!' ? node.operator : PLAIN.get(node.operator);
  return operator ? { ...node, operator, operands: node.operands.map(asCondition) } : node;
}

const summed: Typing = ([left]) => left && (left === 'any' || left === 'array' ? 'any' : 'number');

/** The left side decides: after anything but an array, the right side is taken for a number. */
function additive(symbol: '+' | '-', name: string, help: string): Operator {
  const plain = [onNumbers(binary(symbol))];
  const general = [form(['any', 'any'], 'any', withSite(name))];
  const row: Operator = {
    symbols: [symbol],
    position: 'infix',
    power: SUM,
    help,
    lower(node, scope) {
      const values = lowerAll(node.operands, scope);
      const { type } = nth(values, 0);
      if (type === 'string' && isEvident(nth(node.operands, 0)))
        return clash(node, values, (types) => `"${symbol}" cannot take ${types}.`, 'Join strings with "~".', scope);
      return applyForms(SCALARS.includes(type) ? plain : general, values, node, scope);
    },
  };
  return typed(row, summed);
}

function comparison(symbol: string, operator: ES.BinaryOperator, help: string): Operator {
  const ordered: Lowering = (args, use) => js.binary(operator, withSite('order')(args, use), js.literal(0));
  const forms = [
    ...['number', 'boolean', 'string'].map((type) => form([type, type], 'boolean', binary(operator))),
    form(['any', 'any'], 'boolean', ordered),
  ];
  return {
    symbols: [symbol],
    position: 'infix',
    power: COMPARISON,
    associativity: 'none',
    help,
    forms,
    lower(node, scope) {
      const values = lowerAll(node.operands, scope);
      if (values.every(isKnown) && widen(nth(values, 0).type) !== widen(nth(values, 1).type) && isEvident(node))
        return clash(node, values, (types) => `Cannot compare ${types}.`, 'Compare values of one type.', scope);
      return applyForms(forms, values, node, scope);
    },
  };
}

const signed = (symbol: string, type: Type, help: string, how: Lowering) =>
  prefix(symbol, SIGN, help, form([type], type, how));

/** `++` and `--` are statements; this is the value that one assigns. */
const stepping = (by: 1 | -1) =>
  prefix(
    [],
    SIGN,
    'The next or the previous value.',
    form(['number'], 'number', (args) => js.binary(by > 0 ? '+' : '-', nth(args, 0), js.literal(1))),
    form(['any'], 'any', (args, use) => withSite('stepped')([...args, js.literal(by)], use)),
  );

const steppedType: Typing = ([type]) => type && (type === 'number' ? type : 'any');

export const STEPS = new Map([
  ['++', typed(stepping(1), steppedType)],
  ['--', typed(stepping(-1), steppedType)],
]);

const partOf =
  (name: string): Lowering =>
  (args, use) =>
    withSite(name)([borrowed(nth(args, 0)), ...args.slice(1)], use);

const PARTS = [
  form(['any', 'number'], 'any', partOf('element')),
  form(['any', 'number', 'number'], 'array', partOf('range')),
];

export const INDEX: Operator = {
  symbols: ['['],
  position: 'infix',
  power: ACCESS,
  help: '`a[i]` is an element, and `a[i..j]` those from `i` up to but not including `j`.',
  parse(parser) {
    const bounds = parser.nested(() => [parser.expression(), ...(parser.eat('..') ? [parser.expression()] : [])]);
    parser.expect(']');
    return bounds;
  },
  forms: PARTS,
};

const ADDITIVE = [
  additive('+', 'plus', 'Adds numbers, or arrays element by element.'),
  additive('-', 'minus', 'Subtracts numbers, or arrays element by element.'),
];

export const OPERATORS: Operator[] = [
  deciding('&&', 'The left side if it is false, else the right.'),
  deciding('||', 'The left side if it is true, else the right. It binds as tightly as `&&`.'),
  comparison('==', '===', 'Whether two values of one type are equal.'),
  comparison('!=', '!==', 'Whether they differ.'),
  comparison('<', '<', 'Less than. Arrays and strings compare element by element.'),
  comparison('<=', '<=', 'At most.'),
  comparison('>', '>', 'Greater than.'),
  comparison('>=', '>=', 'At least.'),
  ...ADDITIVE,
  infix(
    '~',
    SUM,
    'Joins two arrays or strings.',
    form(['string', 'string'], 'string', binary('+')),
    form(['any', 'any'], 'array', withSite('join')),
  ),
  numeric('*', PRODUCT, 'Multiplies.', binary('*')),
  numeric('/', PRODUCT, 'Divides.', binary('/')),
  numeric('%', PRODUCT, 'The remainder, with the sign of the divisor.', helper('modulo')),
  signed('+', 'number', 'The number itself.', unchanged),
  signed('-', 'number', 'Negates.', warningOfArrays(unary('-'))),
  signed('!', 'boolean', 'Whether it does not hold.', unary('!')),
  { ...numeric('^', POWER, 'Raises to a power.', binary('**')), associativity: 'right' },
  {
    ...signed('(|', 'number', '`(|x|)` is the absolute value.', (args) =>
      js.call(js.member(js.id('Math'), 'abs'), args),
    ),
    parse: (parser) => [parser.enclosed('|)')],
  },
  INDEX,
  ARRAY,
];
