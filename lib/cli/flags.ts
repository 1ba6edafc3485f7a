/** The parser gives a number for what looks like one, and an array for a flag that is repeated. */
export type Flags = Record<string, unknown> & { '--'?: string[] };

/** A wrong call: exit status 2. */
export class UsageError extends Error {}

const written = (name: string) => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

export function textFlags(flags: Flags, name: string): string[] {
  return [flags[name] ?? []].flat().map((value) => String(value).replace(/^ -/, '-'));
}

export function textFlag(flags: Flags, name: string): string | undefined {
  const [value, ...more] = textFlags(flags, name);
  if (more.length > 0) throw new UsageError(`${written(name)} is given more than once.`);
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
