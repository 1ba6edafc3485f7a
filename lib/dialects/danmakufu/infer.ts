// Works out the types of variables, so that most arithmetic needs no checks.
import type { Builtin, Form, Type } from '../../expression/dialect.ts';
import { type Expression, nth } from '../../expression/tree.ts';
import { widen } from './convert.ts';
import { SUMS } from './operators.ts';
import type { Program, Routine, Variable } from './symbols.ts';
import type { Statement } from './tree.ts';
import { alwaysReturns } from './tree.ts';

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
export function inferTypes({ variables, routines, meanings }: Program, builtins: Map<string, Builtin>): void {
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
