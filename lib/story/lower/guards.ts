// Conditions, and the marks that count what has been seen.
import { hash } from '../../../runtime/story/points.ts';
import * as js from '../../emit/builders.ts';
import { lowerAs } from '../../expression/lower.ts';
import { type Expression, walk } from '../../expression/tree.ts';
import { textOf } from '../../source/source.ts';
import { namesOfText } from '../identity.ts';
import { type Branch, type Guard, type Item, type Statement, textsOf } from '../tree.ts';
import { RUN, type StoryScope } from './scope.ts';

/** Enough that a block is still recognised after most of it has been rewritten. */
const NAMES_PER_BLOCK = 6;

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

/** The names by which a save knows a block: those of its first statements. */
export function namesOfBlock(body: Statement[], scope: StoryScope): string {
  const names = body.slice(0, NAMES_PER_BLOCK).map((statement) => {
    const [text] = textsOf(statement);
    return text ? namesOfText(text, scope.symbols) : hash(textOf(statement).replace(/\s/g, ''));
  });
  return names.join(' ') || '-';
}

/** The marks of one node; runtime/story/marks.ts counts them. */
export class Marks {
  readonly names: string[] = [];
  readonly #scope: StoryScope;

  constructor(scope: StoryScope) {
    this.#scope = scope;
  }

  add(branch: Branch | Item): number {
    return (
      this.names.push(
        'text' in branch ? namesOfText(branch.text, this.#scope.symbols) : namesOfBlock(branch.body, this.#scope),
      ) - 1
    );
  }

  /** The test for a guard, or undefined if it always passes. `mark` is needed if it has `once`. */
  test(guard: Guard | undefined, mark: number): js.Expression | undefined {
    if (!guard) return undefined;
    const unseen = guard.once && js.from(guard, js.not(this.#scope.runtime.call('timesSeen', RUN(), js.literal(mark))));
    return allOf([unseen, guard.condition && lowerCondition(guard.condition, this.#scope)]);
  }

  see(mark: number): js.Statement {
    return js.statement(this.#scope.runtime.call('markSeen', RUN(), js.literal(mark)));
  }
}
