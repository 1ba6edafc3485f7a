import type { Context } from '../context.ts';
import { fail, type Site } from '../errors.ts';
import { validLocale } from '../locale.ts';
import { formatCustom } from './custom-format.ts';
import { yarnText } from './spinner.ts';

/** .NET's standard formats F, N, P, D, E, G and X, and its custom ones. */
function formatNumber(value: number, pattern: string, locale: string, site: Site): string {
  const fixed = (places: number, options: Intl.NumberFormatOptions = {}) =>
    value.toLocaleString(validLocale(locale), {
      useGrouping: false,
      minimumFractionDigits: Math.min(places, 20),
      maximumFractionDigits: Math.min(places, 20),
      ...options,
    });
  const [, letter = '', count] = /^([a-z])(\d\d?)?$/i.exec(pattern) ?? [];
  const digits = Number(count ?? 2);
  const padded = (radix: number) =>
    (value < 0 ? '-' : '') +
    Math.abs(Math.round(value))
      .toString(radix)
      .padStart(Number(count ?? 0), '0');
  switch (letter.toUpperCase()) {
    case 'F':
      return fixed(digits);
    case 'N':
      return fixed(digits, { useGrouping: true });
    case 'P':
      return fixed(digits, { useGrouping: true, style: 'percent' });
    case 'D':
      return padded(10);
    case 'X':
      return letter === 'X' ? padded(16).toUpperCase() : padded(16);
    case 'E':
      return value
        .toExponential(Number(count ?? 6))
        .replace(/e([+-])(\d+)/, (_, sign, power) => letter + sign + power.padStart(3, '0'));
    case 'G':
      return yarnText(Number(count) ? Number(value.toPrecision(digits)) : value);
  }
  if (letter) return fail(`The number format "${pattern}" is not supported.`, site);
  return Number.isFinite(value) ? formatCustom(value, pattern, locale) : yarnText(value);
}

/** Yarn Spinner's `format`: .NET's composite formatting of one value, `{0,width:format}`. */
export function format(run: Context, template: string, value: unknown, site: Site): string {
  return template.replace(
    /\{\{|\}\}|\{0\s*(?:,\s*(-?\d{1,4}))?(?::([^{}]*))?\}|[{}]/g,
    (item, width = 0, pattern = '') => {
      if (item === '{{' || item === '}}') return item.slice(1);
      if (item.length === 1) fail(`The format "${template}" may refer only to {0}. Double a brace to print it.`, site);
      const text =
        pattern && typeof value === 'number' ? formatNumber(value, pattern, run.locale, site) : yarnText(value);
      return width < 0 ? text.padEnd(-width) : text.padStart(width);
    },
  );
}
