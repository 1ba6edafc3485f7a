// VNKit's values carry their types, so a conversion is a check at run time.
import * as js from '../../emit/builders.ts';
import { article, demand } from '../../expression/apply.ts';
import type { Scope, Type, Value } from '../../expression/dialect.ts';
import { site } from '../../expression/forms.ts';
import { textOf } from '../../source/source.ts';
import { storyScope } from '../../story/lower/scope.ts';

const CHECKS = new Map(Object.entries({ number: 'num', string: 'str', array: 'list', object: 'fields' }));

/** Drops the `?? null` from a read. The runtime's functions take undefined for null themselves. */
export function bare(code: js.Expression): js.Expression {
  if (code.type !== 'LogicalExpression' || code.operator !== '??') return code;
  return code.origin ? js.from(code.origin, code.left) : code.left;
}

/** An operand that tolerates null, unless the option `nulls` says otherwise. */
export function operand({ js: code, type, node }: Value, scope: Scope): js.Expression {
  const isRefused = storyScope(scope).options.nulls === 'error' && (type === 'any' || type === 'null');
  return isRefused ? scope.runtime.call('present', bare(code), site(node)) : bare(code);
}

/**
 * The terms of each `+` that might add or join. Where its result must be a number, a string on either side is an
 * error anyway, so it becomes JavaScript's own `+` of two numbers.
 */
export const openSums = new WeakMap<js.Expression, [Value, Value]>();

const asNumber = (value: Value, scope: Scope) => demand(value, 'number', 'This value', scope);

const isFind = (code: js.Expression) =>
  code.type === 'CallExpression' && code.callee.type === 'Identifier' && code.callee.name === 'find';

export function convert(value: Value, wanted: Type, scope: Scope): js.Expression | undefined {
  const { type, node } = value;
  if (wanted === 'text') return operand(value, scope);
  if (wanted === 'boolean' && isFind(value.js)) {
    const message = 'find() gives 0 for the first item, and 0 is false.';
    scope.diagnostics.report('likely-slip', node, message, `Write ${textOf(node)} <> null.`);
  }
  if (wanted === 'boolean')
    return type === 'number' ? js.binary('!==', value.js, js.literal(0)) : scope.runtime.call('truthy', bare(value.js));
  const terms = wanted === 'number' && openSums.get(value.js);
  if (terms) return js.binary('+', asNumber(terms[0], scope), asNumber(terms[1], scope));
  const check = CHECKS.get(wanted);
  if (!check) return value.js;
  if (type !== 'any' && type !== 'null') {
    // Only a warning: the language makes it an error when it runs, and it may never run.
    const message = `This is ${article(type)}, where ${article(wanted)} is needed. It will fail when it runs.`;
    scope.diagnostics.report('type-mismatch', node, message, `Give ${article(wanted)} here.`, 'warning');
  }
  return js.from(node, scope.runtime.call(check, operand(value, scope), site(node)));
}
