import { fail } from './errors.ts';

/** The standard tag for what Godot, Unity or a shell writes: `pt_BR`, `zh-CHS`, `de_DE.UTF-8`. A standard one stays as it is. */
export const standardTag = (tag: string): string =>
  tag
    .replaceAll('_', '-')
    .replace(/\.utf-?8$/i, '')
    .replace(/^zh-ch([st])\b/i, (_, script: string) => `zh-Han${script.toLowerCase()}`);

/** The one of `locales` that `tag` is a spelling of; `tag` itself if there is none. */
export function localeAmong(locales: string[], tag: string): string {
  if (locales.includes(tag)) return tag;
  const wanted = standardTag(String(tag)).toLowerCase();
  return locales.find((locale) => locale.toLowerCase() === wanted) ?? tag;
}

/** For `Intl`, whose own RangeError would be reported as a value that has grown too large. */
export function validLocale(locale: string): string {
  try {
    const tag = standardTag(locale);
    Intl.getCanonicalLocales(tag);
    return tag;
  } catch {
    return fail(`"${locale}" is not a locale. Use a tag such as "en" or "pt-BR".`);
  }
}
