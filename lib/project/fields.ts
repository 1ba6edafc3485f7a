// The fields of a project or a definitions file, checked for their types.
import { Refusal } from '../source/diagnostics.ts';
import type { Json } from '../source/json.ts';
import type { Word } from '../story/tree.ts';

export const expected = (at: Json, what: string, example: string): Refusal =>
  new Refusal('bad-project', at, `Expected ${what} here.`, `Write it like ${example}.`);

export function entriesOf(json: Json | undefined, example: string): [string, Json][] {
  if (json && !(json.value instanceof Map)) throw expected(json, 'an object', example);
  return json?.value instanceof Map ? [...json.value].filter(([, { value }]) => value !== null) : [];
}

/** By their names in lower case: Yarn Spinner ignores case, and its tools have written both. */
export const fieldsOf = (json: Json | undefined, example: string): Map<string, Json> =>
  new Map(entriesOf(json, example).map(([name, field]) => [name.toLowerCase(), field]));

/** A single value counts as a list of one. */
export const itemsOf = (json: Json | undefined): Json[] =>
  Array.isArray(json?.value) ? json.value : json ? [json] : [];

export function wordOf(json: Json, example: string): Word {
  const { source, start, end, value } = json;
  if (typeof value !== 'string') throw expected(json, 'a string', example);
  return { source, start, end, text: value };
}
