// Pieces of expressions in today's Yarn, bracketed where its precedence needs it.
import { yarnGrammar } from '../../dialects/yarn/grammar.ts';
import type { Primitive } from '../types.ts';

export interface Code {
  text: string;
  type: Primitive | undefined;
  power: number;
  /** The operator that joins it, if one does. */
  symbol?: string;
  /** NaN was false, and `NaN != 0` is true. */
  mayBeNaN?: boolean;
}

export const NOTHING = { string: '', number: 0, boolean: false } as const;

export const atom = (text: string, type: Primitive | undefined): Code => ({ text, type, power: Infinity });

export function constant(value: string | number | boolean): Code {
  if (typeof value === 'string') return atom(`"${value.replace(/["\\]/g, '\\$&')}"`, 'string');
  if (typeof value === 'boolean') return atom(String(value), 'boolean');
  // Yarn has no exponents.
  return atom(value.toLocaleString('en', { useGrouping: false, maximumSignificantDigits: 21 }), 'number');
}

export const called = (name: string, type: Primitive | undefined, ...args: Code[]): Code =>
  atom(`${name}(${args.map(({ text }) => text).join(', ')})`, type);

export const bracketed = (code: Code): Code => ({ ...code, text: `(${code.text})`, power: Infinity });

export function binary(left: Code, spelling: string, right: Code, type: Primitive | undefined): Code {
  const { power = 0, joinsConditions, symbols = [] } = yarnGrammar.infix.get(spelling) ?? {};
  const symbol = symbols[0] ?? spelling;
  const isMix = joinsConditions && left.power === power && left.symbol !== symbol;
  const first = left.power < power || isMix ? bracketed(left) : left;
  const second = right.power <= power ? bracketed(right) : right;
  return { text: `${first.text} ${spelling} ${second.text}`, type, power, symbol };
}

export function unary(spelling: string, operand: Code): Code {
  const { power = 0 } = yarnGrammar.prefix.get(spelling) ?? {};
  const { text } = operand.power < power ? bracketed(operand) : operand;
  return { text: `${spelling}${spelling === 'not' ? ' ' : ''}${text}`, type: operand.type, power };
}
