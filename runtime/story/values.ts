// A story's values are immutable data. These bring them in from the game, and carry them through JSON.
import { fail, placed, type Site } from '../errors.ts';

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A Date or a Map has no fields to read or save, so it would silently become `{}`. */
function refuseBuiltIn(value: unknown, what: string, site?: Site): void {
  const kind = isRecord(value) ? {}.toString.call(value).slice('[object '.length, -1) : 'Object';
  if (kind !== 'Object') fail(`A story cannot hold the ${kind} in ${what}. Use a plain object, array or string.`, site);
}

/** A copy that the game's later changes do not reach. `what` names the value in an error. */
export function copyOf<T>(value: T, what: string, site?: Site, copies = new Map<unknown, T>()): T {
  if (typeof value !== 'object' || !value) return value;
  refuseBuiltIn(value, what, site);
  const copy =
    copies.get(value) ??
    Object.setPrototypeOf(Array.isArray(value) ? [...value] : { ...value }, Object.getPrototypeOf(value));
  if (!copies.has(value)) {
    copies.set(value, copy);
    for (const key of Object.keys(copy)) copy[key] = copyOf(copy[key], what, site, copies);
  }
  return copy;
}

/**
 * What JSON lacks becomes a string that starts with `~`: `~NaN`, `~Infinity`, `~-0`, or `~:` and the text of a stored
 * expression. A string that itself starts with `~` gets a second one.
 */
function encode(key: string, value: unknown): unknown {
  if (typeof value === 'function') return `~:${value.name}`;
  if (Object.is(value, -0)) return '~-0';
  refuseBuiltIn(value, key ? `"${key}"` : 'this value');
  const isSpecial = typeof value === 'number' ? !Number.isFinite(value) : typeof value === 'string' && value[0] === '~';
  return isSpecial ? `~${value}` : value;
}

export function toJson(value: unknown): string {
  try {
    return JSON.stringify(value ?? null, encode);
  } catch (error) {
    throw placed(error);
  }
}

/** A stored expression that the story no longer has becomes whatever `onLost` gives for its text. */
export const fromJson = (json: string, stored: Record<string, unknown>, onLost?: (text: string) => unknown): unknown =>
  JSON.parse(json, (_, value) => {
    if (typeof value !== 'string' || value[0] !== '~') return value;
    if (value[1] === ':') return stored[value.slice(2)] ?? onLost?.(value.slice(2));
    return value[1] === '~' ? value.slice(1) : Number(value.slice(1));
  });
