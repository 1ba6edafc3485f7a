// Conditions, and the tests of `once`.
import * as js from '../../emit/builders.ts';
import { lowerAs } from '../../expression/lower.ts';
import { type Expression, walk } from '../../expression/tree.ts';
import type { Guard } from '../tree.ts';
import type { Target } from './labels.ts';
import { RUN, type StoryScope } from './scope.ts';

export const lowerCondition = (condition: Expression, scope: StoryScope): js.Expression =>
  lowerAs(condition, 'boolean', 'A condition', scope);

/** Undefined when there is nothing to test. */
export function allOf(tests: (js.Expression | false | undefined)[]): js.Expression | undefined {
  return tests.reduce<js.Expression | undefined>(
    (all, test) => (all && test ? js.logical('&&', all, test) : all || test || undefined),
    undefined,
  );
}

/** How specific a guard is, as Yarn Spinner counts it: one for `once`, and one for each part of the condition. */
export function complexityOf({ once, condition }: Guard): number {
  let complexity = Number(once) + Number(condition !== undefined);
  if (condition)
    walk(
      condition,
      (node) => (complexity += Number(node.kind === 'operation' && node.operator.joinsConditions === true)),
    );
  return complexity;
}

/** The test for a guard, or undefined if it always passes. `mark` counts its branch, if it has `once`. */
export function lowerGuard(guard: Guard | undefined, mark: Target, scope: StoryScope): js.Expression | undefined {
  if (!guard) return undefined;
  const unseen = guard.once && js.from(guard, js.not(scope.runtime.call('timesSeen', RUN(), mark.use())));
  return allOf([unseen, guard.condition && lowerCondition(guard.condition, scope)]);
}

/** The test of whether a node's `condition` lets a link or an option lead to it, if it has one. */
export const canEnter = (title: string, { symbols, runtime }: StoryScope): js.Expression | undefined =>
  symbols.nodes.get(title)?.[0]?.condition && runtime.call('canEnter', RUN(), js.literal(title));
