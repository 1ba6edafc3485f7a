import * as js from '../../emit/builders.ts';
import { demand, failed } from '../../expression/apply.ts';
import type { Operator, Value } from '../../expression/dialect.ts';
import { site } from '../../expression/forms.ts';
import { lower, lowerAll } from '../../expression/lower.ts';
import { type Call, type Name, nth, type Operation } from '../../expression/tree.ts';
import { suggest } from '../../source/spelling.ts';
import { valueType } from './convert.ts';
import type { NvseScope } from './scope.ts';

/** `variable := value`, held to the variable's type. */
export function store(variable: Name, value: Value, scope: NvseScope): Value {
  const declared = scope.typeOf(variable);
  if (!declared) return noVariable(variable, scope);
  const type = valueType(declared);
  const checked = demand(value, type, `The value of "${variable.name}"`, scope);
  const isWhole = checked.type === 'Literal' && Number.isInteger(checked.value);
  const kept = declared === 'int' && !isWhole ? scope.runtime.call('whole', checked) : checked;
  const assignment = js.assign(js.id(scope.binding(variable.name)), kept);
  return { js: assignment, type: type === 'any' ? value.type : type, node: value.node };
}

function noVariable(target: Name | Call, scope: NvseScope): Value {
  const names = scope.frames.flatMap(({ variables }) => [...variables.values()].map(({ name }) => name.name));
  scope.unknownVariable(target, suggest(target.name, names, `Declare it, as with "int ${target.name}".`));
  return failed(target);
}

/** The operators whose operands can be assigned to. */
export interface Places {
  elements: Operator[];
  member: Operator;
}

/** `combine` makes the new value from the old, for `+=` and its kin. */
export function lowerAssignment(
  node: Operation,
  combine: ((old: Value, operand: Value) => Value) | undefined,
  { elements, member }: Places,
  scope: NvseScope,
): Value {
  const target = nth(node.operands, 0);
  const operand = lower(nth(node.operands, 1), scope);
  const newValue = () => (combine ? combine(lower(target, scope), operand) : operand);
  if (target.kind === 'name') return { ...store(target, newValue(), scope), node };
  if (scope.isWord(target)) return noVariable(target, scope);

  const { runtime } = scope;
  if (target.kind === 'operation' && target.operands.length === 2 && target.operator === member) {
    const [ref, name] = lowerAll(target.operands, scope).map((part) => part.js);
    const value = newValue();
    if (ref && name)
      return { js: runtime.call('setMember', ref, name, value.js, site(node.symbol)), type: value.type, node };
  }
  if (target.kind === 'operation' && elements.includes(target.operator)) {
    const holder = nth(target.operands, 0);
    const [array, key] = [lower(holder, scope), lower(nth(target.operands, 1), scope)];
    const at = site(target.symbol);
    if (array.type === 'string' && holder.kind === 'name') {
      const part = demand(newValue(), 'string', 'A part of a string', scope);
      return store(
        holder,
        { js: runtime.call('withSubstring', array.js, key.js, part, at), type: 'string', node },
        scope,
      );
    }
    const table = array.type === 'any' ? array.js : demand(array, 'array', 'What holds an element', scope);
    if (!combine) return { js: runtime.call('setElement', table, key.js, operand.js, at), type: operand.type, node };
    const value = combine({ js: js.id('$old'), type: 'any', node: target }, operand);
    return {
      js: runtime.call('changeElement', table, key.js, js.arrow(['$old'], value.js), at),
      type: value.type,
      node,
    };
  }
  scope.diagnostics.report(
    'bad-assignment',
    target,
    'This cannot be assigned to.',
    'Assign to a variable or an element. To compare, write "==".',
  );
  return failed(node);
}
