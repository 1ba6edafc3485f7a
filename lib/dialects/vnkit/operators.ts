import type * as ES from 'estree';
import * as js from '../../emit/builders.ts';
import { applyForms } from '../../expression/apply.ts';
import { constantOf } from '../../expression/constant.ts';
import type { Lowering, Operator, Scope, Value } from '../../expression/dialect.ts';
import {
  binary,
  form,
  helper,
  logical,
  onNumbers,
  site,
  unary,
  withRunAndSite,
  withSite,
} from '../../expression/forms.ts';
import { lower, lowerAll } from '../../expression/lower.ts';
import type { Parser } from '../../expression/parser.ts';
import { connective, infix, negation, prefix, type WithForms } from '../../expression/rows.ts';
import { type Expression, literal, nth } from '../../expression/tree.ts';
import { refuseTooManyDice } from '../../source/limits.ts';
import { textOf } from '../../source/source.ts';
import { orNull, storyScope } from '../../story/lower/scope.ts';
import { PRIMITIVES } from '../../story/symbols.ts';
import { bare, openSums, operand } from './convert.ts';

const [OR, AND, NOT, COMPARISON, SUM, PRODUCT, NEGATION, ACCESS] = [1, 2, 3, 4, 5, 6, 7, 8] as const;

/** Inside a stored expression, a name that nothing supplies is an error in arithmetic, and not 0. */
function arithmeticOperand(node: Expression, scope: Scope): Value {
  const value = lower(node, scope);
  if (node.kind !== 'name' || !storyScope(scope).isInStored) return value;
  return { ...value, js: scope.runtime.call('known', bare(value.js), js.literal(node.name), site(node)) };
}

function arithmetic(row: WithForms<Operator>): Operator {
  const lowerArithmetic: Operator['lower'] = (node, scope) => {
    const operands = node.operands.map((child) => arithmeticOperand(child, scope));
    return applyForms(row.forms, operands, node, scope);
  };
  return { ...row, lower: lowerArithmetic };
}

const numeric = (symbol: ES.BinaryOperator, power: number, help: string) =>
  arithmetic(infix(symbol, power, help, onNumbers(binary(symbol))));

const ordering = (symbol: ES.BinaryOperator, help: string) =>
  infix(symbol, COMPARISON, help, form(['number', 'number'], 'boolean', binary(symbol)));

const joined: Lowering = (_, { scope, values }) => {
  const sides = values.map((value) =>
    PRIMITIVES.includes(value.type) ? value.js : scope.runtime.call('text', operand(value, scope)),
  );
  return js.binary('+', nth(sides, 0), nth(sides, 1));
};

const addOrJoin: Lowering = (_, use) => {
  const { values, scope } = use;
  const sum = withSite('add')(
    values.map((value) => operand(value, scope)),
    use,
  );
  openSums.set(sum, [nth(values, 0), nth(values, 1)]);
  return sum;
};

/** Arrays and objects compare by content, but against anything else `===` is already right. */
const equality =
  (isEqual: boolean): Lowering =>
  (args, { scope, values }) => {
    const hasPrimitive = values.some(({ type }) => PRIMITIVES.includes(type));
    if (hasPrimitive || values.some(({ type }) => type === 'null')) {
      const sides = hasPrimitive ? args.map(bare) : args;
      return js.binary(isEqual ? '===' : '!==', nth(sides, 0), nth(sides, 1));
    }
    const equal = scope.runtime.call('equal', ...args.map(bare));
    return isEqual ? equal : js.not(equal);
  };

const ESCAPES: Record<string, string> = { n: '\n', t: '\t' };

/** A backslash before anything but a quote, a backslash, `n` or `t` stays, as in a Windows path. */
export const unquote = (quoted: string): string =>
  quoted.slice(1, -1).replace(/\\(["“”\\nt])/g, (_, character) => ESCAPES[character] ?? character);

function readKey(parser: Parser): Expression {
  if (parser.token.type === 'string') return literal(parser.token, unquote(parser.take().text));
  const key = parser.expectType('name', 'a key', 'A key is a name or a string, as in { title "Kite" }.');
  return literal(key, key.text);
}

function pairsOf<T>(items: T[]): [key: T, value: T][] {
  return items.flatMap((item, index): [T, T][] => (index % 2 === 0 ? [[item, nth(items, index + 1)]] : []));
}

/** Its operands are the two numbers of a token such as `2d6`. */
export const DICE: Operator = {
  symbols: [],
  position: 'infix',
  power: ACCESS,
  help: '`2d6`: the sum of two six-sided dice.',
  lower(node, scope) {
    const count = Number(constantOf(nth(node.operands, 0)));
    scope.diagnostics.recover(() => refuseTooManyDice(count, node));
    return applyForms([onNumbers(withRunAndSite('roll'))], lowerAll(node.operands, scope), node, scope);
  },
};

export const INDEX: Operator = {
  symbols: ['['],
  position: 'infix',
  power: ACCESS,
  help: '`a[i]`: an item of an array or an object; null if there is none.',
  parse: (parser) => [parser.enclosed(']')],
  forms: [
    form(['any', 'any'], 'any', (_, use) =>
      withSite('element')(
        use.values.map((value) => operand(value, use.scope)),
        use,
      ),
    ),
  ],
};

export const FIELD: Operator = {
  symbols: ['.'],
  position: 'infix',
  power: ACCESS,
  help: '`a.key`: a field of an object; null if there is none.',
  parse: (parser) => [readKey(parser)],
  lower(node, scope) {
    const target = lower(nth(node.operands, 0), scope);
    const key = String(constantOf(nth(node.operands, 1)));
    const fields = scope.runtime.call('fields', operand(target, scope), site(target.node));
    // Only the few names that every object inherits need the slower test.
    return {
      js: orNull(key in Object.prototype ? scope.runtime.call('own', fields, js.literal(key)) : js.member(fields, key)),
      type: 'any',
      node,
    };
  },
};

const STORED: Operator = {
  symbols: [':('],
  position: 'prefix',
  power: ACCESS,
  help: '`:(4 * v)`: a stored expression, worked out later by `call`.',
  defers: true,
  parse: (parser) => [parser.enclosed(')')],
  lower(node, outer) {
    const scope = storyScope(outer);
    const body = nth(node.operands, 0);
    const wasInStored = scope.isInStored;
    scope.isInStored = true;
    const result = js.from(body, js.returns(lower(body, scope).js));
    scope.isInStored = wasInStored;
    // Its text is its name, in the module and in saves.
    const name = textOf(body);
    if (!scope.stored.has(name)) scope.stored.set(name, js.method(name, ['run', 'vars', 'scope'], [result]));
    return { js: js.member(js.member(js.id(scope.binding), 'stored'), name), type: 'expression', node };
  },
};

export const OPERATORS: Operator[] = [
  connective('or', OR, 'Whether either side is true.', logical('||')),
  connective('and', AND, 'Whether both sides are true.', logical('&&')),
  prefix('not', NOT, 'Whether its operand is false.', form(['boolean'], 'boolean', unary('!'))),
  infix(
    '=',
    COMPARISON,
    'Whether both sides are equal; it never converts.',
    form(['any', 'any'], 'boolean', equality(true)),
  ),
  infix('<>', COMPARISON, 'Whether the sides differ.', form(['any', 'any'], 'boolean', equality(false))),
  ordering('<', 'Less than.'),
  ordering('<=', 'Less than or equal.'),
  ordering('>', 'Greater than.'),
  ordering('>=', 'Greater than or equal.'),
  arithmetic(
    infix(
      '+',
      SUM,
      'Adds numbers; if either side is a string, joins both as text.',
      onNumbers(binary('+')),
      form(['string', 'any'], 'string', joined),
      form(['any', 'string'], 'string', joined),
      form(['any', 'any'], 'any', addOrJoin),
    ),
  ),
  numeric('-', SUM, 'Subtracts.'),
  numeric('*', PRODUCT, 'Multiplies.'),
  numeric('/', PRODUCT, 'Divides; `0 / 0` is NaN.'),
  arithmetic(
    infix(
      '%',
      PRODUCT,
      'The remainder, with the sign of the right side: `-1 % 3` is 2, and `1 % 0` NaN.',
      onNumbers(helper('flooredRemainder')),
    ),
  ),
  arithmetic(negation(NEGATION)),
  INDEX,
  FIELD,
  DICE,
  STORED,
  {
    symbols: ['['],
    position: 'prefix',
    power: ACCESS,
    help: '`[1, 2]`: an array.',
    parse: (parser) => parser.list(']', () => parser.expression()),
    constant: (items) => items,
    forms: [form(['any...'], 'array', (items) => js.array(items))],
  },
  {
    symbols: ['{'],
    position: 'prefix',
    power: ACCESS,
    help: '`{ title "Kite", year 1818 }`: an object.',
    parse: (parser) => parser.list('}', () => [readKey(parser), parser.expression()]).flat(),
    constant: (items) => Object.fromEntries(pairsOf(items)),
    lower(node, scope) {
      const properties = pairsOf(node.operands).map(([key, value]) =>
        js.property(String(constantOf(key)), lower(value, scope).js),
      );
      return { js: js.object(properties), type: 'object', node };
    },
  },
];
