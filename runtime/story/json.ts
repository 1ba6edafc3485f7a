// Carries story values through JSON. What JSON lacks becomes `{ $number }` or `{ $expression }`, and a key of the
// story's that starts with `$` gets a second one.
import { fail } from '../errors.ts';

const DEEPEST_VALUE = 1000;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function toJson(value: unknown, depth = 0): unknown {
  if (depth > DEEPEST_VALUE) fail(`A value nests deeper than the limit of ${DEEPEST_VALUE}.`);
  if (Object.is(value, -0)) return { $number: '-0' };
  if (typeof value === 'number' && !Number.isFinite(value)) return { $number: `${value}` };
  if (typeof value === 'function') return { $expression: value.name };
  if (Array.isArray(value)) return Array.from(value, (item) => toJson(item, depth + 1));
  if (!isRecord(value)) return value ?? null;
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return Object.fromEntries(fields.map(([key, field]) => [key[0] === '$' ? `$${key}` : key, toJson(field, depth + 1)]));
}

/** Undefined for a stored expression that the story no longer has, and for any value that holds one. */
export function fromJson(json: unknown, stored: Map<string, unknown>): unknown {
  if (typeof json !== 'object' || json === null) return json;
  if ('$number' in json) return Number(json.$number);
  if ('$expression' in json) return stored.get(`${json.$expression}`);
  const fields = Object.entries(json).map(([key, field]) => [key.replace(/^\$/, ''), fromJson(field, stored)]);
  if (fields.some(([, field]) => field === undefined)) return undefined;
  return Array.isArray(json) ? fields.map(([, item]) => item) : Object.fromEntries(fields);
}
