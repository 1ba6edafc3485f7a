import type { Type } from '../../expression/dialect.ts';
import type { Call, Expression, Name } from '../../expression/tree.ts';
import type { Declared, RoutineDefinition, Statement } from './tree.ts';

/** Moments count the names and calls of a script in reading order. */
export interface Variable {
  kind: 'variable';
  name: Declared;
  owner: Routine;
  /** The moment from which it surely has a value; Infinity if no declaration gives it one. */
  ready: number;
  /** Whether it is a parameter or a counter, which JavaScript declares by itself. */
  isGiven: boolean;
  /** What it is declared with, or passed; null for a value that is no expression of the script's. */
  firstValues: (Expression | null)[];
  laterValues: Expression[];
  hasElementsAssigned: boolean;
  /** Whether it may be used before its declaration has run, or has several. */
  isHoisted: boolean;
  isUsed: boolean;
  /** Whether a routine inside its owner uses it. */
  isCaptured: boolean;
  /** Whether a `for each` follows it with `ref`. */
  isFollowed: boolean;
  /** Where JavaScript declares it: in its block, before the loop whose body that is, or at the top of its owner. */
  home: 'block' | 'loop' | 'routine';
  /** Whether its type shows in how its first values are written, so that it is worth a warning. */
  hasEvidentType: boolean;
  /** Undefined until something is known. */
  type: Type | undefined;
}

/** A function, sub, task or event; or, without a definition, the top level. */
export interface Routine {
  kind: 'routine';
  definition: RoutineDefinition | undefined;
  /** The block that it is defined in. */
  parent: Block | undefined;
  /** Those of the same name in its block, with other numbers of parameters. Only the first has the list. */
  overloads: Routine[];
  /** What JavaScript calls it. */
  label: string;
  params: Variable[];
  /** All that it owns. */
  variables: Variable[];
  result: Variable | undefined;
  /** Whether its body has been, or is about to be, resolved. Unused routines of included files never are. */
  isReached: boolean;
  /** Those that are defined directly in it. */
  inner: Routine[];
  uses: Use[];
  calls: { node: Name | Call; callee: Routine; moment: number }[];
  /** Whether it has an `#include` of its own. */
  includes: boolean;
  /** Whether it can reach a `yield`, and so becomes a generator. */
  yields: boolean;
  hasBareReturn: boolean;
  isRecursive: boolean;
  /** For each routine around it, the earliest moment in that one's code at which it may run. */
  earliest: Map<Routine, number>;
}

export interface Block {
  parent: Block | undefined;
  routine: Routine;
  depth: number;
  isInLoop: boolean;
  symbols: Map<string, Variable | Routine>;
  /** With includes put in place. */
  statements: Statement[];
}

export interface Use {
  node: Expression;
  variable: Variable;
  routine: Routine;
  moment: number;
}

/** One script block with its names resolved. Trees are shared between blocks, so all that is learnt is kept here. */
export interface Program {
  main: Routine;
  routines: Routine[];
  variables: Variable[];
  /** By the statements as they were parsed. */
  blocks: Map<Statement[], Block>;
  /** What each name and call means. Those that are missing are built in, or the game's. */
  meanings: Map<Expression, Variable | Routine>;
  /** The uses of variables that may have no value yet. */
  early: Set<Expression>;
  /** The calls of built-ins that yield. */
  pauses: Set<Expression>;
}

/** What a routine gathers once it is reached. Most of a library's never are, and share one empty set of these. */
export const newFindings = (): Pick<Routine, 'params' | 'variables' | 'inner' | 'uses' | 'calls' | 'earliest'> => ({
  params: [],
  variables: [],
  inner: [],
  uses: [],
  calls: [],
  earliest: new Map(),
});

const { params, variables, inner, uses, calls, earliest } = newFindings();

export const newRoutine = (definition: RoutineDefinition | undefined, parent: Block | undefined): Routine => ({
  kind: 'routine',
  definition,
  parent,
  overloads: [],
  label: definition?.name.name ?? '',
  params,
  variables,
  result: undefined,
  isReached: false,
  inner,
  uses,
  calls,
  includes: false,
  yields: false,
  hasBareReturn: false,
  isRecursive: false,
  earliest,
});

export const newVariable = (name: Declared, owner: Routine, isGiven: boolean): Variable => ({
  kind: 'variable',
  name,
  owner,
  ready: isGiven ? -1 : Infinity,
  isGiven,
  firstValues: [],
  laterValues: [],
  hasElementsAssigned: false,
  isHoisted: false,
  isUsed: false,
  isCaptured: false,
  isFollowed: false,
  home: 'block',
  hasEvidentType: false,
  type: undefined,
});

export const isTask = (routine: Routine): boolean => routine.definition?.role === 'task';

/** Whether the variable may still be without a value at this use. */
export function isEarly({ variable, routine, moment }: Use): boolean {
  const { owner, ready } = variable;
  return ready === Infinity || (routine === owner ? moment : (routine.earliest.get(owner) ?? Infinity)) < ready;
}

export function lookUp(block: Block | undefined, wanted: string): Variable | Routine | undefined {
  for (let scope = block; scope; scope = scope.parent) {
    const found = scope.symbols.get(wanted);
    if (found) return found;
  }
  return undefined;
}

export function* variablesIn(block: Block | undefined): Generator<string> {
  for (let scope = block; scope; scope = scope.parent)
    for (const [key, { kind }] of scope.symbols) if (kind === 'variable') yield key;
}

export function blockOf(body: Statement[], { blocks }: Program): Block {
  const block = blocks.get(body);
  if (!block) throw new Error('Expected a resolved block.');
  return block;
}
