/** The parser gives an array for a flag that is repeated. */
export type Flags = Record<string, unknown> & { '--'?: string[] };

/** A wrong call: exit status 2. */
export class UsageError extends Error {}

/** No argument can hold it. */
const SHIELD = '\0';

/** The parser would take `-3 * x` for flags, and `1.10` or `007` for a number. No real flag but -h and -v has one dash. */
export function shield(argument: string): string {
  const [, flag = '', value = ''] = /^(--[^=]+=)?(.*)$/s.exec(argument) ?? [];
  return /^-(?!-|[hv]$)/.test(value) || Number.isFinite(Number(value)) ? flag + SHIELD + value : argument;
}

export const unshield = (argument: unknown): string => String(argument).replace(SHIELD, '');

const written = (name: string) => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

export function textFlags(flags: Flags, name: string): string[] {
  return [flags[name] ?? []].flat().map(unshield);
}

export function textFlag(flags: Flags, name: string): string | undefined {
  const [value, ...more] = textFlags(flags, name);
  if (more.length > 0) throw new UsageError(`${written(name)} is given more than once.`);
  if (value === '') throw new UsageError(`${written(name)} needs a value.`);
  return value;
}

/** Values separated by commas, from every use of the flag. */
export const listFlag = (flags: Flags, name: string): string[] =>
  textFlags(flags, name)
    .flatMap((text) => text.split(','))
    .map((item) => item.trim())
    .filter((item) => item !== '');

export function wholeFlag(flags: Flags, name: string, least = -Infinity): number | undefined {
  const text = textFlag(flags, name);
  if (text === undefined) return undefined;
  if (Number.isSafeInteger(Number(text)) && Number(text) >= least) return Number(text);
  throw new UsageError(
    `${written(name)} takes a whole number${least > -Infinity ? ` from ${least} on` : ''}, not "${text}".`,
  );
}

export function choiceFlag<T extends string>(flags: Flags, name: string, choices: readonly T[]): T | undefined {
  const text = textFlag(flags, name);
  const choice = choices.find((candidate) => candidate === text);
  if (text === undefined || choice) return choice;
  throw new UsageError(`${written(name)} takes one of ${choices.join(', ')}, not "${text}".`);
}
