import type { Program } from './program.ts';

/** Why a variable of a typed story cannot take `value`, if it cannot. */
export function refuseOtherTypes({ computed, variables }: Program, name: string, value: unknown): string | undefined {
  if (name in computed) return `"${name}" is a smart variable, so it cannot be set.`;
  const type = typeof (Object.hasOwn(variables, name) ? variables[name] : value);
  return type === typeof value ? undefined : `"${name}" is a ${type}, so it cannot be set to ${JSON.stringify(value)}.`;
}
