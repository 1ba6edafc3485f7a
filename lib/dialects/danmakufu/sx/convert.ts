// ph3sx's types, and how one is taken for another. `number` is its float. `value` is anything, with an int boxed.
import * as js from '../../../emit/builders.ts';
import { demand } from '../../../expression/apply.ts';
import type { Scope, Type, Value } from '../../../expression/dialect.ts';

const DECLARED: Record<string, Type> = { float: 'number', bool: 'boolean', char: 'character', 'char[]': 'string' };

export const heldType = (type: string): Type => DECLARED[type] ?? (type.endsWith('[]') ? 'array' : type);

export const isScalar = (type: Type | undefined): boolean =>
  type === 'int' || type === 'number' || type === 'boolean' || type === 'character';

export const isSequence = (type: Type | undefined): boolean => type === 'array' || type === 'string';

/** The value of a number that is written out. */
export function constantIn(node: js.Expression): number | undefined {
  if (node.type === 'Literal') return typeof node.value === 'number' ? node.value : undefined;
  const negated = node.type === 'UnaryExpression' && node.operator === '-' ? constantIn(node.argument) : undefined;
  return negated === undefined ? undefined : -negated;
}

const CONVERTERS: Record<Type, string> = { number: 'toFloat', int: 'toInt', boolean: 'toBool', character: 'toChar' };

export function convert(value: Value, wanted: Type, scope: Scope): js.Expression | undefined {
  const { runtime } = scope;
  const { type } = value;
  if (wanted === 'value') return type === 'int' ? runtime.call('boxInt', value.js) : value.js;
  const constant = constantIn(value.js);
  if (type === 'int' && wanted === 'number')
    return constant === undefined ? js.call(js.id('Number'), [value.js]) : value.js;
  if (type === 'number' && wanted === 'int')
    return Number.isSafeInteger(constant) && !Object.is(constant, -0) ? value.js : runtime.call('floatToInt', value.js);
  if ((type === 'int' || type === 'number') && wanted === 'boolean') return js.binary('!==', value.js, js.literal(0));
  const converter = CONVERTERS[wanted];
  if (converter) return runtime.call(converter, boxed(value, scope));
  return isScalar(type) ? undefined : value.js;
}

export const as = (wanted: Type, value: Value, scope: Scope): js.Expression => demand(value, wanted, 'This', scope);

/** A value in the form that it has where its type is not known. */
export const boxed = (value: Value, scope: Scope): js.Expression => as('value', value, scope);
