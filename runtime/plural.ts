import type { Context } from './context.ts';
import { validLocale } from './locale.ts';

const rulesByName = new Map<string, Intl.PluralRules>();

export function pluralRules(locale: string, type: Intl.PluralRuleType = 'cardinal'): Intl.PluralRules {
  const name = `${locale} ${type}`;
  const rules = rulesByName.get(name) ?? new Intl.PluralRules(validLocale(locale), { type, maximumFractionDigits: 20 });
  rulesByName.set(name, rules);
  return rules;
}

const CATEGORIES = ['zero', 'one', 'two', 'few', 'many', 'other'];
const formsByLocale = new Map<string, string[]>();

/** The categories that `plural()` takes a word for: those that everyday whole numbers fall in, in CLDR's order. */
export function pluralForms(locale: string): string[] {
  let forms = formsByLocale.get(locale);
  if (!forms) {
    const used = new Set<string>(Array.from({ length: 200 }, (_, count) => pluralRules(locale).select(count)));
    forms = CATEGORIES.filter((category) => used.has(category));
    formsByLocale.set(locale, forms);
  }
  return forms;
}

export const isEnglish = (locale: string): boolean => /^en(?![a-z])/i.test(locale);

function englishPlural(word: string): string {
  if (/[^aeiou]y$/.test(word)) return `${word.slice(0, -1)}ies`;
  return /(?:x|ss|[cs]h)$/.test(word) ? `${word}es` : `${word}s`;
}

/** A position with no word of its own, such as that of fractions, takes the last word. */
export function wordAt(position: number, words: string[], locale: string, count: string): string {
  const [first = ''] = words;
  const spelled = words.length === 1 && isEnglish(locale) ? [first, englishPlural(first)] : words;
  return (spelled[position] ?? spelled.at(-1) ?? '').replaceAll('%', count);
}

export function plural(
  { locale }: Context,
  print: (value: number) => string,
  count: number,
  ...words: string[]
): string {
  return wordAt(pluralForms(locale).indexOf(pluralRules(locale).select(count)), words, locale, print(count));
}
