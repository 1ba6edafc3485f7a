// Makes the rows of ph3sx's operators, whose types follow from their operands'.
import type * as js from '../../../emit/builders.ts';
import { failed } from '../../../expression/apply.ts';
import type { Operator, Type, Use, Value } from '../../../expression/dialect.ts';
import { lowerAll } from '../../../expression/lower.ts';
import { type Expression, type Operation, operation } from '../../../expression/tree.ts';
import { type Typing, typed } from '../typing.ts';

export const [CHOICE, LOGIC, XOR, OR, AND, COMPARISON, SHIFT, SUM, PRODUCT, SIGN, POWER, ACCESS] = [
  1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12,
] as const;

/** Gives JavaScript of the `type` that the row's typing has promised. */
export type Build = (use: Use & { type: Type; node: Operation }) => js.Expression;

export function operator(row: Operator, typing: Typing, build: Build): Operator {
  const lower: Operator['lower'] = (node, scope) => {
    const values = lowerAll(node.operands, scope);
    if (values.some(({ type }) => type === 'error')) return failed(node);
    const type = typing(values.map((value) => value.type)) ?? 'any';
    return { js: build({ scope, at: node.symbol, values, type, node }), type, node };
  };
  return typed({ ...row, lower }, typing);
}

/** Lets a value that is already lowered stand where an expression does. */
export const lowered = (value: Value): Expression =>
  operation(value.node, { symbols: [], position: 'prefix', power: 0, help: '', lower: () => value }, value.node, []);
