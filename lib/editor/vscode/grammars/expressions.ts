// The operators and built-ins of a grammar, from the dialects' rows.
import type { Dialect } from '../../../expression/dialect.ts';
import { anyOf, anyWordOf, NAME, type Rule, raw, token } from './rules.ts';

const isWord = (spelling: string) => /^\w/.test(spelling);

export const CALL = raw`(?=\s*\()`;
export const CONSTANTS = token('constant.language', anyWordOf(['true', 'false']));
export const FUNCTION_CALL = token('entity.name.function', NAME + CALL);

/** `more` is what only statements have, such as `+=`. */
export function operatorsOf(dialects: Dialect[], more: Iterable<string> = []): Rule[] {
  const spellings = [
    ...dialects.flatMap(({ grammar }) => grammar.operators.flatMap(({ symbols }) => symbols)),
    ...more,
  ];
  // An opening bracket would look odd in another colour than its partner.
  const symbols = spellings.filter((spelling) => !isWord(spelling) && !/[[{(]/.test(spelling));
  return [
    token('keyword.operator.expression', anyWordOf(spellings.filter(isWord))),
    token('keyword.operator', anyOf(symbols)),
  ];
}

/** A pattern for the name of any built-in. */
export const builtinsOf = (dialects: Dialect[]): string =>
  anyWordOf(dialects.flatMap(({ builtins }) => [...builtins.values()].map(({ name }) => name)));
