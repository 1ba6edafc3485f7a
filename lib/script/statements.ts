// The JavaScript statements that both script dialects are made of.
import * as js from '../emit/builders.ts';
import type { Scope } from '../expression/dialect.ts';
import { site } from '../expression/forms.ts';
import type { Expression } from '../expression/tree.ts';
import type { Span } from '../source/source.ts';

export const RUN = 'run';

/** An `if` with its else-ifs, over a dialect's own statements. */
export interface If<Statement> {
  kind: 'if';
  at: Span;
  branches: { at: Span; test: Expression; body: Statement[] }[];
  otherwise: Statement[] | undefined;
}

/** An `else if` nests in JavaScript, and parsers recurse on it. */
const LONGEST_NESTED_CHAIN = 8;

/** A long chain is flat: each branch leaves a block with a new `label`. */
export function lowerIf<Statement>(
  statement: If<Statement>,
  lowerTest: (test: Expression) => js.Expression,
  lowerBody: (body: Statement[]) => js.Statement[],
  label: () => string,
): js.Statement[] {
  const branches = statement.branches.map(({ at, test, body }) => ({
    at,
    test: lowerTest(test),
    body: lowerBody(body),
  }));
  const otherwise = statement.otherwise && lowerBody(statement.otherwise);
  if (branches.length <= LONGEST_NESTED_CHAIN) {
    const chain = branches.reduceRight<js.Statement | undefined>(
      (rest, { at, test, body }) => js.from(at, js.when(test, body, rest)),
      otherwise && js.block(otherwise),
    );
    return chain ? [chain] : [];
  }
  const name = js.id(label());
  const leave: js.Statement = { type: 'BreakStatement', label: name };
  const body = branches.map(({ at, test, body }) => js.from(at, js.when(test, [...body, leave])));
  return [{ type: 'LabeledStatement', label: name, body: js.block(otherwise ? [...body, js.block(otherwise)] : body) }];
}

/** Lets the runtime stop a loop, or a tree of calls, that never ends. */
export const countStep = (at: Span, { runtime }: Scope): js.Statement =>
  js.from(at, js.statement(runtime.call('step', js.id(RUN), site(at))));

/** Tells the machine what its events are. */
export const exposeEvents = (events: [name: string, routine: js.Expression][]): js.Statement =>
  js.statement(
    js.assign(
      js.member(js.id(RUN), 'events'),
      js.tall(js.object(events.map(([name, value]) => js.property(name, value)))),
    ),
  );
