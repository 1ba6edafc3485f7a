// Jenny has its own rules for plurals. They differ from CLDR's for negative numbers and fractions.
import type { Context } from '../context.ts';
import { plural, wordAt } from '../plural.ts';

/** Gives the position of the word for a count. */
type Rule = (count: number) => number;

/** Dart's remainder is never negative, so to Jenny -1 ends in 99. */
function slavic(count: number): number {
  const lastTwo = ((Math.trunc(count) % 100) + 100) % 100;
  const last = lastTwo % 10;
  if (last === 0 || last > 4 || lastTwo - last === 10) return 2;
  return last === 1 ? 0 : 1;
}

/** Its rules for its other languages agree with CLDR's. */
const RULES: [language: RegExp, rule: Rule][] = [
  [/^(?:en|de|et|fi|it|nl|sv|yi)\b/i, (count) => (count === 1 ? 0 : 1)],
  [/^(?:fr\b|pt\b(?!-PT))/i, (count) => (count > -1 && count < 2 ? 0 : 1)],
  [/^pl\b/i, (count) => (Math.trunc(count) === 1 ? 0 : slavic(count) || 2)],
  [/^(?:ru|uk)\b/i, (count) => (Number.isInteger(count) ? slavic(count) : 2)],
];

export function jennyPlural(run: Context, print: (value: number) => string, count: number, ...words: string[]): string {
  const rule = RULES.find(([language]) => language.test(run.locale))?.[1];
  return rule ? wordAt(rule(count), words, run.locale, print(count)) : plural(run, print, count, ...words);
}
