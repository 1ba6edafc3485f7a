// What follows from the calls and assignments of a program: generators, recursion, early uses and types.
import type { Builtin, Form, Type } from '../../expression/dialect.ts';
import { type Expression, nth } from '../../expression/tree.ts';
import { SUMS, widen } from './operators.ts';
import { isEarly, isTask, type Program, type Routine, type Variable } from './symbols.ts';
import type { Statement } from './tree.ts';

export function analyze(program: Program, builtins: Map<string, Builtin>): void {
  const callers = new Map<Routine, Routine[]>(program.routines.map((routine) => [routine, []]));
  const callees = new Map(program.routines.map((routine) => [routine, calledBy(routine)]));
  for (const [caller, called] of callees) for (const callee of called) callers.get(callee)?.push(caller);

  const yielding = new Set(program.routines.filter(({ yields }) => yields));
  for (const routine of yielding) {
    routine.yields = true;
    for (const caller of callers.get(routine) ?? []) yielding.add(caller);
  }
  const leadsToCircle = withoutEnds(callees, callers);
  for (const routine of withoutEnds(callers, callees)) routine.isRecursive = leadsToCircle.has(routine);

  for (const routine of program.routines) noteEarliestCalls(routine);
  for (const use of program.uses.values()) use.variable.isHoisted ||= isEarly(use);
  inferTypes(program, builtins);
}

/** Starting a task is no call: it has its own stack, and its `yield` returns to the starter. */
const calledBy = ({ calls }: Routine) =>
  [...new Set(calls.map(({ callee }) => callee))].filter((callee) => !isTask(callee));

/** The routines from which the edges lead on for ever. */
function withoutEnds(edges: Map<Routine, Routine[]>, reverse: Map<Routine, Routine[]>): Set<Routine> {
  const left = new Map([...edges].map(([routine, targets]) => [routine, targets.length]));
  const ends = [...left.keys()].filter((routine) => left.get(routine) === 0);
  for (const end of ends) {
    left.delete(end);
    for (const source of reverse.get(end) ?? []) {
      left.set(source, (left.get(source) ?? 0) - 1);
      if (left.get(source) === 0) ends.push(source);
    }
  }
  return new Set(left.keys());
}

function isInside(routine: Routine, outer: Routine): boolean {
  let around = routine.parent?.routine;
  while (around && around !== outer) around = around.parent?.routine;
  return around === outer;
}

/** Only the routines inside `owner` can see its variables. */
function noteEarliestCalls(owner: Routine): void {
  for (const { callee, moment } of owner.calls) {
    const pending = [callee];
    for (const routine of pending) {
      if (routine.earliest.has(owner) || !isInside(routine, owner)) continue;
      routine.earliest.set(owner, moment);
      for (const call of routine.calls) pending.push(call.callee);
    }
  }
}

/** Whether the statements end in a `return` whichever way they go. */
export function alwaysReturns(body: Statement[] | undefined): boolean {
  const last = body?.at(-1);
  if (last?.kind === 'local') return alwaysReturns(last.body);
  if (last?.kind !== 'if') return last?.kind === 'return';
  return alwaysReturns(last.otherwise) && last.branches.every((branch) => alwaysReturns(branch.body));
}

function alwaysHasResult({ definition, hasBareReturn }: Routine): boolean {
  const setsResult = (statement: Statement) =>
    (statement.kind === 'assign' || statement.kind === 'let') && statement.name.name === 'result' && statement.value;
  return !hasBareReturn && (alwaysReturns(definition?.body) || (definition?.body.some(setsResult) ?? false));
}

/** Where a value's type comes from: it is fixed, or a variable's, or that of a sum that starts with the variable. */
type Origin = Type | { variable: Variable; isSum: boolean };

function resultOf(forms: Form[] | undefined): Type {
  const [type = 'any', ...others] = new Set(forms?.map(({ returns }) => widen(returns)));
  return others.length > 0 ? 'any' : type;
}

const summed = (type: Type) => (type === 'any' || type === 'array' ? 'any' : 'number');

/** A variable keeps its type, so its first values settle it. Each starts with none, and is widened until all fit. */
function inferTypes({ variables, routines, meanings }: Program, builtins: Map<string, Builtin>): void {
  function originOf(node: Expression | null): Origin {
    if (node === null) return 'any';
    if (node.kind === 'literal') return widen(node.type);
    if (node.kind === 'operation') {
      if (!SUMS.has(node.operator)) return resultOf(node.operator.forms);
      const left = originOf(nth(node.operands, 0));
      return typeof left === 'string' ? summed(left) : { ...left, isSum: true };
    }
    const meaning = meanings.get(node);
    if (!meaning) return resultOf(builtins.get(node.name)?.forms);
    const variable = meaning.kind === 'variable' ? meaning : meaning.result;
    return variable ? { variable, isSum: false } : 'any';
  }

  const changed: Variable[] = [];
  const admit = (variable: Variable, type: Type) => {
    if (variable.type === type || variable.type === 'any') return;
    variable.type = variable.type === undefined ? type : 'any';
    changed.push(variable);
  };
  const followers = new Map<Variable, Exclude<Origin, Type>[]>(variables.map((variable) => [variable, []]));
  for (const routine of routines) if (routine.result && !alwaysHasResult(routine)) admit(routine.result, 'any');
  for (const variable of variables) {
    // Where an assignment may come first, it counts too.
    for (const value of variable.isHoisted
      ? [...variable.firstValues, ...variable.laterValues]
      : variable.firstValues) {
      const origin = originOf(value);
      if (typeof origin === 'string') admit(variable, origin);
      else followers.get(origin.variable)?.push({ variable, isSum: origin.isSum });
    }
  }
  for (const source of changed) {
    const { type = 'any' } = source;
    for (const { variable, isSum } of followers.get(source) ?? []) admit(variable, isSum ? summed(type) : type);
  }
}
