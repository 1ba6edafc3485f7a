import type { Call, Expression, Name } from '../../expression/tree.ts';
import type { If } from '../../script/statements.ts';
import type { Span } from '../../source/source.ts';

export interface RoutineDefinition {
  kind: 'routine';
  at: Span;
  role: 'function' | 'sub' | 'task' | 'event';
  name: Name;
  params: Name[];
  body: Statement[];
}

export interface Include {
  kind: 'include';
  at: Span;
  path: string;
}

export interface ScriptBlock {
  kind: 'script';
  at: Span;
  name: string;
  body: Statement[];
}

export interface Assignment {
  kind: 'assign';
  at: Span;
  name: Name;
  index: Expression | undefined;
  value: Expression;
}

export interface Range {
  kind: 'range';
  at: Span;
  counter: Name;
  /** Whether the counter follows `let`, which the engine also takes for a declaration in the block around the loop. */
  declares: boolean;
  ascends: boolean;
  low: Expression;
  high: Expression;
  body: Statement[];
}

/** `alternative`, `++` and `+=` are read as the `if` and `=` that they stand for. */
export type Statement =
  | RoutineDefinition
  | Include
  | ScriptBlock
  | Assignment
  | Range
  | { kind: 'let'; at: Span; name: Name; value: Expression | undefined }
  | { kind: 'call'; at: Span; call: Call }
  | { kind: 'local'; at: Span; body: Statement[] }
  | If<Statement>
  | { kind: 'loop'; at: Span; times: Expression | undefined; body: Statement[] }
  | { kind: 'while'; at: Span; test: Expression; body: Statement[] }
  | { kind: 'return'; at: Span; value: Expression | undefined }
  | { kind: 'break' | 'yield'; at: Span };

export interface ScriptFile {
  headers: [name: string, value: string][];
  body: Statement[];
}

/** Whether the statements end in a `return` whichever way they go. */
export function alwaysReturns(body: Statement[] | undefined): boolean {
  const last = body?.at(-1);
  if (last?.kind === 'local') return alwaysReturns(last.body);
  if (last?.kind !== 'if') return last?.kind === 'return';
  return alwaysReturns(last.otherwise) && last.branches.every((branch) => alwaysReturns(branch.body));
}
