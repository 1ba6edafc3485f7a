// The pieces of text that the `.d.ts` of a story and of a script both have.

export const union = (types: string[]): string =>
  types.includes('unknown') ? 'unknown' : [...new Set(types)].join(' | ') || 'never';

/** `(arg1: number, arg2?: string, ...rest: number[])`, from the types in TypeScript. */
export function parameters(types: string[], optional: number, rest: string | undefined): string {
  const list = types.map((type, index) => `arg${index + 1}${index >= types.length - optional ? '?' : ''}: ${type}`);
  if (rest) list.push(`...rest: ${/^\w+$/.test(rest) ? rest : `(${rest})`}[]`);
  return `(${list.join(', ')})`;
}
