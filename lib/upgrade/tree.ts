// An old story, as the upgrader holds it between reading and writing.
import type { Expression, Name } from '../expression/tree.ts';
import type { Source } from '../source/source.ts';
import type { Engine } from './engines.ts';

/** Something that the user must look at, on a line of the original file. */
export type Note = (line: number, message: string, hint: string) => void;

export interface OldLine {
  line: number;
  text: string;
}

/** Text that is already in today's syntax, or a value to put between braces. */
export type Part = string | Expression;

export interface Place {
  line: number;
  indent: string;
  /** Tags and a comment, with the blanks before them. */
  tail: string;
}

export interface Branch extends Place {
  condition: Expression | undefined;
  /** A condition that could not be read, as it was written. */
  unread?: string;
  body: Statement[];
}

export type Statement = Place &
  (
    | { kind: 'blank' | 'comment' }
    | { kind: 'line' | 'command'; parts: Part[] }
    | { kind: 'set' | 'declare'; variable: Name; symbol: string; value: Expression }
    | { kind: 'call'; value: Expression }
    | { kind: 'jump'; target: Part }
    | { kind: 'link'; parts: Part[]; condition: Expression | undefined; target: Part }
    | { kind: 'option'; parts: Part[]; condition: Expression | undefined; body: Statement[]; opensMenu?: boolean }
    | { kind: 'if'; branches: Branch[]; end: Place | undefined }
  );

export type Of<Kind> = Statement & { kind: Kind };

export interface RawNode {
  /** With whatever else stands between the node before and the dashes. */
  head: OldLine[];
  title: OldLine | undefined;
  lines: OldLine[];
}

export interface OldNode extends RawNode {
  name: string;
  body: Statement[];
}

export interface OldFile {
  source: Source;
  engine: Engine;
  nodes: OldNode[];
  trailer: OldLine[];
  note: Note;
}

export const isLayout = ({ kind }: Statement): boolean => kind === 'blank' || kind === 'comment';

export function bodiesOf(statement: Statement): Statement[][] {
  if (statement.kind === 'if') return statement.branches.map(({ body }) => body);
  return statement.kind === 'option' ? [statement.body] : [];
}

/** Every statement, in reading order. */
export const flatten = (block: Statement[]): Statement[] =>
  block.flatMap((statement) => [statement, ...bodiesOf(statement).flatMap(flatten)]);

export function conditionsOf(statement: Statement): Expression[] {
  if (statement.kind === 'if') return statement.branches.flatMap(({ condition }) => condition ?? []);
  return 'condition' in statement && statement.condition ? [statement.condition] : [];
}

export const valuesIn = (parts: Part[]): Expression[] => parts.filter((part) => typeof part !== 'string');

export const expressionsOf = (statement: Statement): Expression[] => [
  ...conditionsOf(statement),
  ...('parts' in statement ? valuesIn(statement.parts) : []),
  ...('target' in statement ? valuesIn([statement.target]) : []),
  ...('variable' in statement ? [statement.variable] : []),
  ...('value' in statement ? [statement.value] : []),
];
