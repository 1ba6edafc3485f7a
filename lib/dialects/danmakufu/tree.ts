import type { Call, Expression, Name } from '../../expression/tree.ts';
import type { If } from '../../script/statements.ts';
import type { Span } from '../../source/source.ts';

/** A name where it is declared. Only ph3sx says more about it. */
export interface Declared extends Name {
  /** As written, such as `int` or `float[][]`. */
  declaredType?: string | undefined;
  isConst?: boolean;
}

/** The routine that `__funcptr` names. */
export interface Pointed extends Name {
  pointedArity: number | undefined;
}

export const isPointed = (node: Expression): node is Pointed => 'pointedArity' in node;

export interface RoutineDefinition {
  kind: 'routine';
  at: Span;
  role: 'function' | 'sub' | 'task' | 'event';
  name: Name;
  params: Declared[];
  /** What stands in `function<…>`. */
  resultType?: string | undefined;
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
  indices: Expression[];
  value: Expression;
  /** In ph3sx, whether it is `+=` or its kin. On a whole variable, `value` is then `variable + operand`. */
  isCompound?: boolean;
  /** For ph3sx's changes in place, where `value` is only the operand: the runtime function that combines the two. */
  combiner?: string | undefined;
}

export interface Range {
  kind: 'range';
  at: Span;
  counter: Declared;
  /** Whether the counter follows `let`, which the engine also takes for a declaration in the block around the loop. */
  declares: boolean;
  ascends: boolean;
  low: Expression;
  high: Expression;
  body: Statement[];
}

export interface Each {
  kind: 'each';
  at: Span;
  index: Declared | undefined;
  element: Declared;
  array: Expression;
  /** With `ref`, the loop sees what is written to the array meanwhile. */
  isLive: boolean;
  body: Statement[];
}

export type Update = Assignment | { kind: 'call'; at: Span; call: Call } | { kind: 'yield'; at: Span };

/** Also ph3sx's `for`, whose `updates` run after each turn. */
export interface While {
  kind: 'while';
  at: Span;
  test: Expression | undefined;
  updates: Update[];
  body: Statement[];
}

/** `alternative`, `async`, `++` and `+=` are read as the `if`, task and `=` that they stand for. */
export type Statement =
  | RoutineDefinition
  | Include
  | ScriptBlock
  | Update
  | Range
  | Each
  | While
  | { kind: 'let'; at: Span; name: Declared; value: Expression | undefined }
  | { kind: 'local'; at: Span; body: Statement[] }
  | If<Statement>
  | { kind: 'loop'; at: Span; times: Expression | undefined; body: Statement[] }
  | { kind: 'return'; at: Span; value: Expression | undefined }
  | { kind: 'break' | 'continue'; at: Span };

export interface ScriptFile {
  headers: [name: string, value: string][];
  body: Statement[];
  /** Whether it has one of the words for `float` that ph3sx has since dropped. */
  saysReal?: boolean;
}

/** Whether the statements end in a `return` whichever way they go. */
export function alwaysReturns(body: Statement[] | undefined): boolean {
  const last = body?.at(-1);
  if (last?.kind === 'local') return alwaysReturns(last.body);
  if (last?.kind !== 'if') return last?.kind === 'return';
  return alwaysReturns(last.otherwise) && last.branches.every((branch) => alwaysReturns(branch.body));
}
