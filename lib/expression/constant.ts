import type { Form, Operator } from './dialect.ts';
import { form, unary } from './forms.ts';
import type { Expression } from './tree.ts';

/** The value of an expression that is plain data, such as `-1` or `[1, "a"]`; undefined for any other. */
export function constantOf(node: Expression): unknown {
  if (node.kind === 'literal') return node.value;
  if (node.kind !== 'operation' || !node.operator.constant) return undefined;
  const operands = node.operands.map(constantOf);
  return operands.includes(undefined) ? undefined : node.operator.constant(operands);
}

/** Unary minus, as the story dialects have it. */
export const negation = (power: number): Operator & { forms: Form[] } => ({
  symbols: ['-'],
  position: 'prefix',
  power,
  help: 'Negates.',
  constant: ([value]) => (typeof value === 'number' ? -value : undefined),
  forms: [form(['number'], 'number', unary('-'))],
});
