// In the engine, `a || b` gives an operand. Here it gives 1 or 0, except to a variable that cannot hold a number.
import * as js from '../../emit/builders.ts';
import { demand } from '../../expression/apply.ts';
import type { Type, Value } from '../../expression/dialect.ts';
import { lower } from '../../expression/lower.ts';
import { type Expression, nth } from '../../expression/tree.ts';
import { toTest } from './convert.ts';
import { POWERS } from './powers.ts';
import type { NvseScope } from './scope.ts';

/** Lowers what is assigned to a variable of `type`. */
export function lowerAssigned(node: Expression, type: Type, scope: NvseScope): Value {
  if (node.kind !== 'operation' || !node.operator.joinsConditions) return lower(node, scope);
  const [left, right] = [nth(node.operands, 0), nth(node.operands, 1)];
  if (type === 'number' || type === 'any') {
    if (right.kind === 'literal' && right.value !== 0 && right.value !== 1) {
      const message = 'This gives 1 or 0, where the engine gives one of its operands.';
      scope.diagnostics.report('likely-slip', node.symbol, message, 'Choose the value with "Ternary" or "if".');
    }
    return lower(node, scope);
  }
  const choice = (side: Expression) => demand(lowerAssigned(side, type, scope), type, 'This value', scope);
  const chosen =
    node.operator.power === POWERS.or
      ? js.logical('||', choice(left), choice(right))
      : js.conditional(toTest(lower(left, scope), scope), choice(right), js.literal(type === 'string' ? '' : null));
  return { js: js.from(node, chosen), type, node };
}
