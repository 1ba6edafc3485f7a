// What the engines' assignments have in common.
import * as js from '../../emit/builders.ts';
import { article } from '../../expression/apply.ts';
import type { Scope, Value } from '../../expression/dialect.ts';
import type { Variable } from './symbols.ts';

/** `x += 1` for `x = x + 1`. */
export function shortAssignment(binding: string, value: js.Expression): js.Expression {
  if (value.type === 'BinaryExpression' && value.left.type === 'Identifier' && value.left.name === binding) {
    const { operator, right } = value;
    if (operator === '+' || operator === '-' || operator === '*' || operator === '/')
      return js.assign(js.id(binding), right, `${operator}=`);
  }
  return js.assign(js.id(binding), value);
}

/** The engines object only when the line runs, and released games have such lines that never do. */
export function warnOfMisfit({ name, type = 'any' }: Variable, value: Value, { diagnostics }: Scope): void {
  const message = `A variable keeps its type: "${name.name}" holds ${article(type)}, and cannot take ${article(value.type)}.`;
  diagnostics.report('type-mismatch', value.node, message, 'This fails when it runs. Use another variable.', 'warning');
}
