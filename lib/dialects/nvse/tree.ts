import type { Expression, Name } from '../../expression/tree.ts';
import type { If } from '../../script/statements.ts';
import type { Span } from '../../source/source.ts';

export type VariableType = 'int' | 'float' | 'string' | 'array' | 'ref';

export const TYPE_WORDS = new Map<string, VariableType>([
  ['int', 'int'],
  ['short', 'int'],
  ['long', 'int'],
  ['float', 'float'],
  ['string_var', 'string'],
  ['array_var', 'array'],
  ['ref', 'ref'],
  ['reference', 'ref'],
]);

/** A declaration holds for the whole script, or the whole lambda, wherever it stands. */
export interface Declaration {
  name: Name;
  type: VariableType;
}

export type Statement =
  | { kind: 'expression'; at: Span; value: Expression }
  | If<Statement>
  | { kind: 'while'; at: Span; test: Expression; body: Statement[] }
  | { kind: 'foreach'; at: Span; variable: Name; source: Expression; body: Statement[] }
  | { kind: 'return'; at: Span; value: Expression | undefined }
  | { kind: 'break' | 'continue'; at: Span };

/** A lambda, or a `begin` block. */
export interface Routine {
  at: Span;
  /** The variables that its arguments are put in. */
  params: Name[];
  declarations: Declaration[];
  body: Statement[];
}

export interface Block extends Routine {
  name: Name;
  /** What follows the event's name, as in `begin OnActivate player`. */
  filters: Expression[];
}

export interface ScriptFile {
  name: string | undefined;
  declarations: Declaration[];
  /** What stands outside the blocks, and runs on loading. */
  body: Statement[];
  blocks: Block[];
}
