// JSON as people write it, with comments and trailing commas, and with the place of every value. Nothing is evaluated.
import { type Expression, parse, type SpreadElement } from 'acorn';
import type { Code } from './codes.ts';
import { Refusal } from './diagnostics.ts';
import { LIMITS, tooDeep } from './limits.ts';
import type { Source, Span } from './source.ts';

export interface Json extends Span {
  value: string | number | boolean | null | Json[] | Map<string, Json>;
  /** Where the name of an object's field is. */
  key?: Span;
  /** Whether an earlier field, now lost, had the same name. */
  isRepeated?: boolean;
}

const HINT = 'Look here and just before for a missing comma, quote or bracket.';

/** Refuses what is not JSON with `code`. */
export function readJson(source: Source, code: Code): Json {
  // The brackets that make the text an expression shift every offset by one.
  const spanOf = (start: number, end = start) =>
    source.span(Math.min(start - 1, source.text.length), Math.min(end - 1, source.text.length));
  const refuse = (at: Span, cause: string, hint = HINT) =>
    new Refusal(code, at, `This is not valid JSON: ${cause}.`, hint);

  const read = (node: Expression | SpreadElement, depth: number): Json => {
    const span = spanOf(node.start, node.end);
    if (depth > LIMITS.nesting) throw tooDeep(span, 'Values');
    if (node.type === 'Literal' && !(node.value instanceof RegExp) && typeof node.value !== 'bigint')
      return { ...span, value: node.value ?? null };
    if (node.type === 'UnaryExpression' && node.operator === '-') {
      const { value } = read(node.argument, depth + 1);
      if (typeof value === 'number') return { ...span, value: -value };
    }
    if (node.type === 'ArrayExpression') {
      const items = node.elements.map((item) => {
        if (!item) throw refuse(span, 'this list has two commas in a row', 'Remove one.');
        return read(item, depth + 1);
      });
      return { ...span, value: items };
    }
    if (node.type !== 'ObjectExpression')
      throw refuse(span, 'expected a value', 'Write a "string", a number, true, false, null, a [list] or an {object}.');
    const fields = new Map<string, Json>();
    for (const field of node.properties) {
      if (field.type !== 'Property' || field.computed || field.key.type !== 'Literal')
        throw refuse(spanOf(field.start, field.end), 'expected a name in double quotes', 'Write it like "name": 1.');
      const name = String(field.key.value);
      const key = spanOf(field.key.start, field.key.end);
      fields.set(name, Object.assign(read(field.value, depth + 1), { key, isRepeated: fields.has(name) }));
    }
    return { ...span, value: fields };
  };

  if (source.text.trim() === '') throw refuse(source.span(0), 'the file is empty', 'Write its contents, or remove it.');
  try {
    const [statement, more] = parse(`(${source.text}\n)`, { ecmaVersion: 2022 }).body;
    if (statement?.type !== 'ExpressionStatement' || more) throw refuse(source.span(0), 'it is not one value');
    return read(statement.expression, 0);
  } catch (error) {
    if (!(error instanceof SyntaxError && 'pos' in error)) throw error;
    const at = spanOf(Math.max(1, Number(error.pos)));
    const cause = error.message.replace(/ \(\d+:\d+\)$/, '').toLowerCase();
    throw refuse(at, at.start === source.text.length ? 'it ends too early' : cause);
  }
}

export function plainValue({ value }: Json): unknown {
  if (Array.isArray(value)) return value.map(plainValue);
  return value instanceof Map ? Object.fromEntries([...value].map(([key, field]) => [key, plainValue(field)])) : value;
}
