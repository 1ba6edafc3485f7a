// The kinds of value in a configuration. Each has its JSON schema beside its check, so that the two agree.
import { type Diagnostics, type Hint, Refusal } from '../source/diagnostics.ts';
import type { FileHost } from '../source/files.ts';
import { type Json, plainValue } from '../source/json.ts';
import { folderOf, resolveFrom } from '../source/paths.ts';
import type { Span } from '../source/source.ts';
import { suggest } from '../source/spelling.ts';

export interface Reading {
  host: FileHost;
  diagnostics: Diagnostics;
}

export interface Shape<Value = unknown> {
  schema: Record<string, unknown>;
  /** Throws a Refusal if the value is wrong as a whole. A wrong part is reported, and left out. */
  read(json: Json, reading: Reading): Value;
}

export const refuse = (at: Span, message: string, hint: Hint): Refusal => new Refusal('bad-option', at, message, hint);

const expected = (at: Json, what: string, example: string) =>
  refuse(at, `Expected ${what} here.`, `Write it like ${example}.`);

export const described = (description: string, { schema, read }: Shape): Shape => ({
  schema: { description, ...schema },
  read,
});

/** Adds a rule, which throws a Refusal, that a schema cannot state. */
export const checked = <Value>(
  { schema, read }: Shape<Value>,
  check: (value: Value, json: Json, reading: Reading) => void,
): Shape<Value> => ({
  schema,
  read(json, reading) {
    const value = read(json, reading);
    check(value, json, reading);
    return value;
  },
});

export const anything: Shape = { schema: {}, read: plainValue };

export const yesOrNo: Shape<boolean> = {
  schema: { type: 'boolean' },
  read(json) {
    if (typeof json.value !== 'boolean') throw expected(json, 'true or false', 'true, without quotes');
    return json.value;
  },
};

export const count: Shape<number> = {
  schema: { type: 'integer', minimum: 0 },
  read(json) {
    const { value } = json;
    if (typeof value !== 'number' || !Number.isInteger(value) || value < 0)
      throw expected(json, 'a whole number from 0 on', '1');
    return value;
  },
};

export const text = (example: string): Shape<string> => ({
  schema: { type: 'string', minLength: 1, examples: [example] },
  read(json) {
    if (typeof json.value !== 'string' || json.value === '') throw expected(json, 'some text', `"${example}"`);
    // In JSON, the `\t` of a Windows path is a tab.
    if (/\\(?!["\\/]|u[\da-f]{4})/i.test(json.source.text.slice(json.start, json.end).replaceAll('\\\\', '')))
      throw refuse(json, 'A single backslash escapes the character after it.', 'Write "/" between folders.');
    return json.value;
  },
});

/** It is written from the configuration's folder, and given as the host takes it. */
export const path = (example: string): Shape<string> => ({
  schema: text(example).schema,
  read: (json, reading) => resolveFrom(folderOf(json.source.path), text(example).read(json, reading)),
});

export const oneOf = (choices: readonly string[], otherwise = `Write one of: ${choices.join(', ')}.`): Shape => ({
  schema: { enum: choices },
  read(json) {
    const { value } = json;
    if (typeof value !== 'string') throw refuse(json, 'Expected a name in double quotes here.', otherwise);
    if (!choices.includes(value))
      throw refuse(json, `"${value}" is not among the choices here.`, suggest(value, choices, otherwise));
    return value;
  },
});

export const listOf = (item: Shape, example: string): Shape<unknown[]> => ({
  schema: { type: 'array', items: item.schema },
  read(json, reading) {
    if (!Array.isArray(json.value)) throw expected(json, 'a list', example);
    return json.value.flatMap((one) => reading.diagnostics.recover(() => [item.read(one, reading)]) ?? []);
  },
});

export const oneOrMore = (item: Shape): Shape => ({
  schema: { anyOf: [item.schema, listOf(item, '').schema] },
  read: (json, reading) => (Array.isArray(json.value) ? listOf(item, '') : item).read(json, reading),
});

function readFields(
  json: Json,
  example: string,
  { diagnostics }: Reading,
  readField: (name: string, field: Json, key: Json) => [string, unknown],
): Record<string, unknown> {
  if (!(json.value instanceof Map)) throw expected(json, 'an object', example);
  const read = ([name, field]: [string, Json]) =>
    diagnostics.recover(() => {
      const key = { ...(field.key ?? field), value: name };
      if (field.isRepeated) throw refuse(key, `"${name}" is given twice.`, 'Join the two, or remove one.');
      return [readField(name, field, key)];
    }) ?? [];
  return Object.fromEntries([...json.value].flatMap(read));
}

/** An object whose names are the user's own. */
export const mapOf = (names: Shape<string>, values: Shape, example: string): Shape => ({
  schema: { type: 'object', propertyNames: names.schema, additionalProperties: values.schema },
  read: (json, reading) =>
    readFields(json, example, reading, (_, field, key) => [names.read(key, reading), values.read(field, reading)]),
});

/** An object with these fields and no others. `mistakes` has a hint for each name that people are known to try. */
export const fieldsOf = (
  fields: Record<string, Shape>,
  example: string,
  mistakes = new Map<string, string>(),
): Shape<Record<string, unknown>> => ({
  schema: {
    type: 'object',
    properties: Object.fromEntries(Object.entries(fields).map(([name, { schema }]) => [name, schema])),
    additionalProperties: false,
  },
  read: (json, reading) =>
    readFields(json, example, reading, (name, field, key) => {
      const shape = Object.hasOwn(fields, name) ? fields[name] : undefined;
      if (shape) return [name, shape.read(field, reading)];
      const names = Object.keys(fields);
      const hint = mistakes.get(name) ?? suggest(name, names, `The keys here are: ${names.join(', ')}.`);
      throw refuse(key, `There is no option "${name}" here.`, hint);
    }),
});
