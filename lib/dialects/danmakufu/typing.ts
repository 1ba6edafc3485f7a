// For the operators whose type follows from their operands' types.
import type { Operator, Type } from '../../expression/dialect.ts';

/** While types are being worked out, undefined stands for one of which nothing is known yet. */
export type Typing = (operands: (Type | undefined)[]) => Type | undefined;

export const TYPINGS = new WeakMap<Operator, Typing>();

export function typed(operator: Operator, typing: Typing): Operator {
  TYPINGS.set(operator, typing);
  return operator;
}

/** The type of a value that may be any one of several. */
export const eitherOf: Typing = (types) =>
  types.reduce((a, b) => (a === undefined || b === undefined || a === b ? (a ?? b) : 'any'), undefined);
