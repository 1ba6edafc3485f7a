// A value is a number, a boolean, a Char or an array. An array of characters is always a JavaScript string.
import { own } from '../context.ts';
import { fail, type Site } from '../errors.ts';
import type { Boundary } from '../script/run.ts';

/** Not a string of one letter: `['a']` is a string, but `["a"]` is an array of strings. */
export class Char {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type Sequence = string | unknown[];

export const char = (text: string): Char => new Char(text);

export const isSequence = (value: unknown): value is Sequence => typeof value === 'string' || Array.isArray(value);

/** Any value as a number, as the engine takes it in arithmetic. */
export const toReal = (value: unknown): number => (typeof value === 'number' ? value : otherToReal(value));

function otherToReal(value: unknown): number {
  if (typeof value === 'string') return Number.parseFloat(value) || 0;
  return value instanceof Char ? value.text.charCodeAt(0) : Number(value === true);
}

export function truthy(value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  if (isSequence(value)) return value.length > 0;
  return kindOf(value) === 'object' || toReal(value) !== 0;
}

/** Whether a value is true. It stays in `run.held`, for `&&` and `||` to give. */
export function holds(run: { held: unknown }, value: unknown): boolean {
  run.held = value;
  return truthy(value);
}

export function toText(value: unknown): string {
  if (typeof value === 'number') return value.toFixed(6);
  if (Array.isArray(value)) return value.length === 0 ? '' : `[${value.map(toText).join(',')}]`;
  if (value === undefined) return '(VOID)';
  return value instanceof Char ? value.text : String(value);
}

/** `object` is something of the game's, which a script can only hold and hand back. */
function kindOf(value: unknown): string {
  if (isSequence(value)) return 'array';
  return value instanceof Char ? 'character' : typeof value;
}

export function describe(value: unknown): string {
  if (value === undefined) return 'nothing';
  if (typeof value === 'string') return 'a string';
  if (Array.isArray(value)) return value.length > 0 ? `an array that holds ${describe(value[0])}` : 'an array';
  return kindOf(value) === 'object' ? 'an object' : `a ${kindOf(value)}`;
}

export const elementOf = (sequence: Sequence, index: number): unknown =>
  typeof sequence === 'string' ? new Char(sequence.charAt(index)) : sequence[index];

/** An empty array has the type of every array. */
export function sameType(a: unknown, b: unknown): boolean {
  if (!isSequence(a) || !isSequence(b)) return kindOf(a) === kindOf(b);
  return a.length === 0 || b.length === 0 || sameType(elementOf(a, 0), elementOf(b, 0));
}

/** The new value of a variable or an element, which keeps its type. As in the engine, any array may replace another. */
export function keepType(value: unknown, old: unknown, site: Site): unknown {
  if (typeof value === 'number' && typeof old === 'number') return value;
  if (old === undefined || kindOf(old) === kindOf(value)) return value;
  return fail(`A variable keeps its type: this one holds ${describe(old)}, and cannot take ${describe(value)}.`, site);
}

export const assigned = (value: unknown, name: string, site: Site): unknown =>
  value === undefined ? fail(`"${name}" has no value yet.`, site) : value;

/** Below zero if `a` comes first, zero if the two are equal. */
export function order(a: unknown, b: unknown, site: Site): number {
  if (typeof a === 'number' && typeof b === 'number') return a === b ? 0 : a - b;
  if (typeof a === 'string' && typeof b === 'string') return a === b ? 0 : a < b ? -1 : 1;
  if (!sameType(a, b)) fail(`Cannot compare ${describe(a)} with ${describe(b)}.`, site);
  if (kindOf(a) === 'object') return a === b ? 0 : Number.NaN;
  if (!isSequence(a) || !isSequence(b)) return toReal(a) - toReal(b);
  for (let index = 0; index < a.length && index < b.length; index++) {
    const difference = order(elementOf(a, index), elementOf(b, index), site);
    if (difference !== 0) return difference;
  }
  return a.length - b.length;
}

/** Arrays are copied both ways, so that neither side can change the other's. */
export function toGame(value: unknown): unknown {
  if (typeof value !== 'object') return value;
  return Array.isArray(value) ? value.map(toGame) : value instanceof Char ? value.text : value;
}

function fromGame(value: unknown): unknown {
  if (typeof value !== 'object') return value;
  return Array.isArray(value) ? value.map(fromGame) : (value ?? undefined);
}

export const BOUNDARY: Boundary = { toGame, fromGame, find: own };

/** An assignment, in a file that was meant for inclusion, to a variable that only its includer has. */
export const undeclared = (name: string, site: Site): never => fail(`There is no variable "${name}".`, site);
