// What names and types mean in one engine, where the engines differ.
import type { Dialect, Operator, Type } from '../../expression/dialect.ts';
import type { Call, Expression } from '../../expression/tree.ts';

export interface Rules {
  dialect: Dialect;
  /** Whether names that are ph3sx's may mean what they do there, unless the game has them. */
  mayBorrow(name: string): boolean;
  /** The variable that a function gives. In ph3sx no script can name it. */
  resultName: string;
  /** Whether routines of one name may differ in their number of parameters. */
  overloads: boolean;
  /** Whether a repeated `let`, or a `break` in no loop, is an error. */
  isStrict: boolean;
  /** Whether the turns of a loop share their variables, instead of each having its own. */
  sharesTurns: boolean;
  /** Stands for a loop's counter in the working out of types. Its operands are the first bound and the other. */
  counter: Operator;
  /** The type of a variable that is given a value, or is declared with a type, of this name. */
  heldType(type: string): Type;
  /** Whether a variable's first value is written so that a later one of another type is worth a warning. */
  showsType(first: Expression): boolean;
  /** Whether a call of a name that the script does not declare may yield. */
  pauses(call: Call, isStatement: boolean): boolean;
}
