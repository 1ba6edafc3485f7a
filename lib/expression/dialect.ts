import type { Lexer } from 'moo';
import type * as js from '../emit/builders.ts';
import type { RuntimeImports, RuntimeModule } from '../emit/runtime-imports.ts';
import type { Diagnostics } from '../source/diagnostics.ts';
import type { Span } from '../source/source.ts';
import type { Parser } from './parser.ts';
import type { Token } from './tokens.ts';
import type { Call, Expression, Name, Operation } from './tree.ts';

/**
 * `number`, `string`, `boolean`, `null`, or a dialect's own. Three are special: `any` is known only at run time,
 * `error` has been reported and fits everywhere, and in a form `same` is whichever type its first such argument has.
 */
export type Type = string;

/** A lowered expression: its JavaScript, its type, and the text that it came from. */
export interface Value {
  js: js.Expression;
  type: Type;
  node: Span;
}

/** What lowering needs from the code around an expression. */
export interface Scope {
  dialect: Dialect;
  diagnostics: Diagnostics;
  runtime: RuntimeImports;
  readName(node: Name): Value;
  /** A call to anything but a built-in. */
  callFunction(node: Call): Value;
  /** Whether the script or the game defines a function that wins over the built-in of this name. */
  overrides(name: string, node?: Call): boolean;
}

/** One use of an operator or a built-in, as a form's lowering sees it. */
export interface Use {
  scope: Scope;
  /** Where a run-time error in it is reported. */
  at: Span;
  /** The arguments before conversion. */
  values: Value[];
}

export type Lowering = (args: js.Expression[], use: Use) => js.Expression;

/** One way to apply an operator or a built-in. The first that fits exactly wins, else the first that fits by conversion. */
export interface Form {
  params: Type[];
  /** The type of any further arguments. */
  rest?: Type;
  returns: Type;
  lower: Lowering;
}

interface Row<Node> {
  help: string;
  forms?: Form[];
  /** Replaces the usual lowering (operands in order, then a form) for what is lazy, assigns or names something. */
  lower?(node: Node, scope: Scope): Value;
}

export interface Operator extends Row<Operation> {
  /** Its spellings, symbols or words; the first is the usual one. */
  symbols: string[];
  /** `infix` is anything that follows an operand, so also `a[i]` and `a.b`. */
  position: 'prefix' | 'infix';
  /** Higher binds tighter. */
  power: number;
  /** Left by default; `none` refuses a chain. */
  associativity?: 'left' | 'right' | 'none';
  /** Reads the operands that follow the symbol, where that is not one expression. */
  parse?(parser: Parser, symbol: Token): Expression[];
  /** For the operators that plain data is written with: the value, given those of the operands. */
  constant?(operands: unknown[]): unknown;
  /** Whether it makes one condition of two, as `and` does. */
  joinsConditions?: boolean;
  /** Whether its operand is worked out later, where an object's fields may stand in for variables. */
  defers?: boolean;
}

export interface Builtin extends Row<Call> {
  name: string;
  /** Whether it gives a changed copy of its first argument, so that dropping the result is a mistake. */
  copies?: boolean;
  /** Whether it gives way to a function of this name that the game passes only when it runs. */
  yields?: boolean;
  /** What its first argument is the name of. */
  names?: 'node' | 'table' | 'generator';
}

/** How a dialect's expressions are written. Make one with `defineGrammar`. */
export interface Grammar {
  lexer: Lexer;
  operators: Operator[];
  prefix: Map<string, Operator>;
  infix: Map<string, Operator>;
  /** By token type: reads an operand that starts with such a token. */
  operands: Record<string, (parser: Parser, token: Token) => Expression>;
  /** Tokens from other languages, and what to write instead. */
  mistakes: Map<string, string>;
  /** The form of a word under which it is looked up. */
  fold(word: string): string;
}

/** A language of expressions: data plus small functions. */
export interface Dialect {
  grammar: Grammar;
  /** By folded name. */
  builtins: Map<string, Builtin>;
  runtime: RuntimeModule;
  /** Whether the language's own engine works in 32-bit floats, which the option `numbers` can copy. */
  hasFloatEngine?: boolean;
  /** JavaScript for `value` as a `wanted`, which is not its type; undefined if it can never be one. */
  convert(value: Value, wanted: Type, scope: Scope): js.Expression | undefined;
}

export function builtinTable(rows: Builtin[], fold = (word: string) => word): Map<string, Builtin> {
  return new Map(rows.map((row) => [fold(row.name), row]));
}
