import { fail } from './errors.ts';

/** For `Intl`, whose own RangeError would be reported as a value that has grown too large. */
export function validLocale(locale: string): string {
  try {
    Intl.getCanonicalLocales(locale);
    return locale;
  } catch {
    return fail(`"${locale}" is not a locale. Use a tag such as "en" or "pt-BR".`);
  }
}
