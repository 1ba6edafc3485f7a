// The old engines' expressions. They share their spellings, and differ in what binds tighter.
import type { Grammar, Operator } from '../expression/dialect.ts';
import { BLANKS, defineGrammar, NAME } from '../expression/grammar.ts';
import { infix, negation, prefix } from '../expression/rows.ts';
import { type Expression, literal, name, type Operation, operation } from '../expression/tree.ts';
import { Source } from '../source/source.ts';

export interface Powers {
  not: number;
  or: number;
  and: number;
  xor: number;
  equality: number;
  order: number;
}

const [SUM, PRODUCT, NEGATION, TIGHTEST] = [10, 11, 12, 13] as const;

const arithmetic = (symbol: string, power: number, work: (left: number, right: number) => number): Operator => ({
  ...infix(symbol, power, ''),
  constant([left, right]) {
    if (typeof left === 'number' && typeof right === 'number') return work(left, right);
    return symbol === '+' && typeof left === 'string' && typeof right === 'string' ? left + right : undefined;
  },
});

export const REMAINDER = arithmetic('%', PRODUCT, (left, right) => left % right);

/** bondage.js gives `%` no precedence, so its parser takes one operand on the left and everything on the right. */
export const GREEDY_REMAINDER: Operator = { ...REMAINDER, power: TIGHTEST, parse: (parser) => [parser.expression()] };

const WORDS = new Map(Object.entries({ true: true, false: false, null: null }));

export const oldGrammar = (powers: Powers, remainder: Operator): Grammar =>
  defineGrammar({
    tokens: {
      space: new RegExp(`[${BLANKS}]+`),
      variable: new RegExp(`\\$(?:${NAME}|[\\d.])+`),
      name: new RegExp(`${NAME}(?:[.:]${NAME})*`),
      number: /\d+(?:\.\d+)?|\.\d+/,
      string: /"(?:[^"\\\r\n]|\\[^\r\n])*"/,
      brace: /\{/,
    },
    punctuation: ['}', '>>'],
    operators: [
      prefix(['not', '!'], powers.not, ''),
      infix(['or', '||'], powers.or, ''),
      infix(['and', '&&'], powers.and, ''),
      infix(['xor', '^'], powers.xor, ''),
      infix(['==', 'is', 'eq', '=', 'to'], powers.equality, ''),
      infix(['!=', 'neq'], powers.equality, ''),
      ...['< lt', '<= lte', '> gt', '>= gte'].map((spellings) => infix(spellings.split(' '), powers.order, '')),
      arithmetic('+', SUM, (left, right) => left + right),
      arithmetic('-', SUM, (left, right) => left - right),
      arithmetic('*', PRODUCT, (left, right) => left * right),
      arithmetic('/', PRODUCT, (left, right) => left / right),
      arithmetic('**', PRODUCT, (left, right) => left ** right),
      remainder,
      negation(NEGATION),
    ],
    operands: {
      number: (_, token) => literal(token, Number(token.text)),
      string: (_, token) => literal(token, token.text.slice(1, -1).replace(/\\(["\\])/g, '$1')),
      variable: (_, token) => name(token, token.text.slice(1)),
      brace: (parser, token) => ({ ...parser.enclosed('}'), ...parser.since(token) }),
      name(parser, token) {
        const value = WORDS.get(token.key);
        return value === undefined ? parser.callTo(token) : literal(token, value);
      },
    },
    fold: (word) => word.toLowerCase(),
  });

/** An operator's first spelling. */
export const symbolOf = ({ operator }: Operation): string => operator.symbols[0] ?? '';

/** The place of something that no file holds. */
export const madeUp = (text: string) => new Source('', text).span(0, text.length);

export const combine = (symbol: string, ...operands: Expression[]): Expression =>
  operation(madeUp(''), (operands.length === 1 ? prefix : infix)(symbol, 0, ''), madeUp(symbol), operands);

export const joinAll = (symbol: string, operands: Expression[]): Expression | undefined =>
  operands.length > 0 ? operands.reduce((left, right) => combine(symbol, left, right)) : undefined;
