// Works out the types of variables, so that most arithmetic needs no checks.
import type { Form, Type } from '../../expression/dialect.ts';
import type { Expression } from '../../expression/tree.ts';
import type { Rules } from './rules.ts';
import type { Program, Routine, Variable } from './symbols.ts';
import { alwaysReturns, type Statement } from './tree.ts';
import { eitherOf, TYPINGS } from './typing.ts';

function alwaysHasResult({ definition, hasBareReturn }: Routine, { resultName }: Rules): boolean {
  const setsResult = (statement: Statement) =>
    (statement.kind === 'assign' || statement.kind === 'let') && statement.name.name === resultName && statement.value;
  return !hasBareReturn && (alwaysReturns(definition?.body) || (definition?.body.some(setsResult) ?? false));
}

/** A value that a variable is given. */
interface Flow {
  variable: Variable;
  value: Expression | null;
}

/** A variable keeps its type, so its first values settle it. Each starts with none, and is widened until all fit. */
export function inferTypes({ variables, routines, meanings }: Program, rules: Rules): void {
  const resultOf = (forms: Form[] = []) => eitherOf(forms.map(({ returns }) => rules.heldType(returns))) ?? 'any';
  const followers = new Map<Variable, Flow[]>();

  /** With a `follower`, notes the variables whose change would change the type. */
  function typeOf(node: Expression | null, follower?: Flow): Type | undefined {
    if (node === null) return 'any';
    if (node.kind === 'literal') return rules.heldType(node.type);
    if (node.kind === 'operation') {
      const typing = TYPINGS.get(node.operator);
      return typing ? typing(node.operands.map((operand) => typeOf(operand, follower))) : resultOf(node.operator.forms);
    }
    const meaning = meanings.get(node);
    if (!meaning) return resultOf(rules.dialect.builtins.get(node.name)?.forms);
    const variable = meaning.kind === 'variable' ? meaning : meaning.result;
    if (!variable) return 'any';
    if (follower && variable.type !== 'any' && !followers.get(variable)?.push(follower))
      followers.set(variable, [follower]);
    return variable.type;
  }

  const changed: Variable[] = [];
  const admit = (variable: Variable, type: Type | undefined) => {
    if (type === undefined || variable.type === type || variable.type === 'any') return;
    variable.type = variable.type === undefined ? type : 'any';
    changed.push(variable);
  };
  for (const routine of routines) if (routine.result && !alwaysHasResult(routine, rules)) admit(routine.result, 'any');
  for (const variable of variables) {
    const { name, isHoisted, firstValues, laterValues } = variable;
    if (name.declaredType) admit(variable, rules.heldType(name.declaredType));
    else {
      // Where an assignment may come first, it counts too.
      for (const value of isHoisted ? [...firstValues, ...laterValues] : firstValues)
        if (variable.type !== 'any') admit(variable, typeOf(value, { variable, value }));
    }
  }
  for (const source of changed)
    for (const { variable, value } of followers.get(source) ?? []) admit(variable, typeOf(value));
  for (const variable of variables) {
    const { type, firstValues } = variable;
    variable.hasEvidentType = type !== 'any' && firstValues.every((first) => first && rules.showsType(first));
  }
}
