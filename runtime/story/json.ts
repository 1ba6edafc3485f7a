// Carries story values through JSON. What JSON lacks becomes a string that starts with `~`: `~NaN`, `~Infinity`,
// `~-0`, or `~:` and the text of a stored expression. A string that itself starts with `~` gets a second one.
import { placed } from '../errors.ts';

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function encode(_: string, value: unknown): unknown {
  if (typeof value === 'function') return `~:${value.name}`;
  if (Object.is(value, -0)) return '~-0';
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

/** A stored expression that the story no longer has is left out. */
export const fromJson = (json: string, stored: Record<string, unknown>): unknown =>
  JSON.parse(json, (_, value) => {
    if (typeof value !== 'string' || value[0] !== '~') return value;
    return value[1] === '~' ? value.slice(1) : value[1] === ':' ? stored[value.slice(2)] : Number(value.slice(1));
  });
