// Warnings for text that the engine may read otherwise than Spinneret does.
import type { Expression } from '../../expression/tree.ts';
import type { Diagnostics } from '../../source/diagnostics.ts';
import { POWERS } from './powers.ts';

const hasPower = (node: Expression, power: number) => node.kind === 'operation' && node.operator.power === power;

/** An `if` or a `set` without `eval` has the game's parser, in which `||` binds tighter than `&&`. */
export function doubtMixedLogic(node: Expression, diagnostics: Diagnostics): void {
  if (node.kind !== 'operation') return;
  if (hasPower(node, POWERS.or) && node.operands.some((side) => !side.parenthesized && hasPower(side, POWERS.and))) {
    diagnostics.report(
      'mixed-logic',
      node.symbol,
      'Here "&&" binds tighter than "||", but without "eval" the game has it the other way round.',
      'Add brackets to say which is meant.',
    );
  }
  for (const operand of node.operands) doubtMixedLogic(operand, diagnostics);
}
