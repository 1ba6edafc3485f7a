// Arrays and characters as they are written.
import * as js from '../../emit/builders.ts';
import { article, failed } from '../../expression/apply.ts';
import type { Operator, Scope, Value } from '../../expression/dialect.ts';
import { form, helper, site } from '../../expression/forms.ts';
import { lower } from '../../expression/lower.ts';
import { prefix } from '../../expression/rows.ts';
import { type Expression, nth, type Operation } from '../../expression/tree.ts';

export const ARRAY: Operator = {
  symbols: ['['],
  position: 'prefix',
  power: Infinity,
  help: 'An array, whose elements have one type.',
  parse: (parser) => parser.list(']', () => parser.expression()),
  forms: [form(['any...'], 'array', js.array)],
  lower: lowerArray,
};

const isArray = (node: Expression): node is Operation => node.kind === 'operation' && node.operator === ARRAY;

/** The type of nested literals, such as `array of number`; undefined where a name or an empty array hides it. */
function shapeOf(node: Expression): string | undefined {
  if (node.kind === 'literal')
    return node.type === 'string' ? (node.value ? 'array of character' : undefined) : node.type;
  if (node.kind !== 'operation' || !node.operands[0]) return undefined;
  if (node.operator === CHARACTER) return 'character';
  if (node.operator.position === 'prefix' && node.operator.symbols[0] === '-') return 'number';
  const inner = isArray(node) ? shapeOf(node.operands[0]) : undefined;
  return inner && `array of ${inner}`;
}

function lowerArray(node: Operation, scope: Scope): Value {
  const { operands } = node;
  const values = operands.map((operand) => lower(operand, scope));
  const shapes = operands.map(shapeOf);
  const usual = shapes.find(Boolean);
  const stranger = shapes.findIndex((shape) => shape && shape !== usual);
  if (usual && stranger >= 0) {
    const message = `An array cannot hold both ${article(usual)} and ${article(shapes[stranger] ?? '')}.`;
    scope.diagnostics.report('type-mismatch', nth(operands, stranger), message, 'Give all its elements one type.');
    return failed(node);
  }
  const [row, ...rows] = operands.filter(isArray);
  const odd = rows.find((other) => other.operands.length !== row?.operands.length);
  if (odd) {
    const hint = 'It works, but the manual of 0.12m asks for rows of one length.';
    scope.diagnostics.report('ragged-array', odd, 'The rows of this array differ in length.', hint);
  }
  const [first] = values;
  const isUniform =
    !first ||
    (usual !== 'character' && shapes.every(Boolean)) ||
    (['number', 'boolean', 'string'].includes(first.type) && values.every(({ type }) => type === first.type));
  const elements = js.array(values.map((value) => value.js));
  return { js: isUniform ? elements : scope.runtime.call('arrayOf', elements, site(node)), type: 'array', node };
}

/** Its operand is the text of a token such as `'a'`. */
export const CHARACTER: Operator = prefix(
  [],
  Infinity,
  'One character.',
  form(['string'], 'character', helper('char')),
);
