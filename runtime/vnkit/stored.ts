// A stored expression is a function whose name is its source text.
import { type Context, own } from '../context.ts';
import { fail, type Site } from '../errors.ts';
import { DEEPEST_CALL, MOST_STEPS } from '../limits.ts';
import { isRecord } from '../story/values.ts';
import { wrongType } from './values.ts';

let depth = 0;
let nestedCalls = 0;

export function callStored(run: Context, vars: object, expression: unknown, scope: unknown, site: Site): unknown {
  if (typeof expression !== 'function') return wrongType('a stored expression, such as :(1 + 2)', expression, site);
  if (scope !== null && !isRecord(scope)) wrongType('an object as the scope', scope, site);
  nestedCalls = depth === 0 ? 0 : nestedCalls + 1;
  if (depth >= DEEPEST_CALL) fail(`Stored expressions call each other deeper than the limit of ${DEEPEST_CALL}.`, site);
  if (nestedCalls > MOST_STEPS) fail(`A stored expression went past the limit of ${MOST_STEPS} calls.`, site);
  depth++;
  try {
    return expression(run, vars, scope ?? undefined);
  } finally {
    depth--;
  }
}

/** A name inside a stored expression: the scope's, else the story's variable. */
export const scoped = (scope: object | undefined, name: string, variable: unknown): unknown =>
  scope && Object.hasOwn(scope, name) ? (own(scope, name) ?? null) : variable;

export const known = (value: unknown, name: string, site: Site): unknown =>
  value === undefined
    ? fail(`"${name}" is in neither the scope nor the variables, so it cannot be used in arithmetic.`, site)
    : value;
