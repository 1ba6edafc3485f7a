// .NET's custom number formats, such as `#,0.00` and `+0;-0;none`.
import { validLocale } from '../locale.ts';

/** Quoted text, an escape, an exponent, or any one character. */
const TOKEN = /'[^']*'?|"[^"]*"?|\\.?|[eE][+-]?0+|./gsu;

const POWERS_OF_TEN: Record<string, number> = { '%': 2, '‰': 3 };

const isPlace = (token: string) => token === '0' || token === '#';
const isExponent = (token: string) => /^e.+/i.test(token);

function literalOf(token: string): string {
  if (token === ',' || token === '.') return '';
  return token.replace(/^\\|^(['"])(.*?)\1?$/s, '$2');
}

/** The first `count` of a number's digits, with halves rounded up. Working on digits keeps 1.005 from being less. */
function rounded(digits: string, count: number): bigint {
  if (count < 0) return 0n;
  return BigInt(digits.slice(0, count).padEnd(count, '0')) + (digits.charAt(count) >= '5' ? 1n : 0n);
}

/** Each digit, with the locale's separator after those that end a group. */
function grouped(digits: string, locale: string): string[] {
  const sample = BigInt('1'.repeat(digits.length)).toLocaleString(locale, {
    numberingSystem: 'latn',
    useGrouping: true,
  });
  const separators = sample.split('1').slice(1);
  return [...digits].map((digit, index) => digit + (separators[index] ?? ''));
}

function formatSection(size: number, tokens: string[], locale: string): { text: string; isZero: boolean } {
  const point = tokens.includes('.') ? tokens.indexOf('.') : tokens.length;
  const before = tokens.slice(0, point);
  const whole = before.filter(isPlace).join('');
  const fraction = tokens.slice(point).filter(isPlace).join('');
  // Commas between places group the digits, and each one after the last place divides by 1,000.
  const marks = before.filter((token) => isPlace(token) || token === ',').join('');
  const [, inner = '', trailing = ''] = /^,*(.*?)(,*)$/.exec(marks) ?? [];
  const shift = tokens.reduce((sum, token) => sum + (POWERS_OF_TEN[token] ?? 0), -3 * trailing.length);

  // .NET starts from 15 digits, or from 7 of a 32-bit float.
  const isFloat = Math.fround(size) === size && Number(size.toPrecision(15)) !== size;
  const [mantissa = '', power] = size.toExponential(isFloat ? 6 : 14).split('e');
  const wholeCount = Number(power) + 1 + shift;
  const exponentAt = tokens.findIndex(isExponent);
  let exponent = exponentAt < 0 || size === 0 ? 0 : wholeCount - whole.length;
  let units = rounded(mantissa.replace('.', ''), wholeCount - exponent + fraction.length);
  if (exponentAt >= 0 && units > 0n && `${units}`.length > whole.length + fraction.length) {
    units /= 10n;
    exponent++;
  }
  const all = `${units || ''}`.padStart(fraction.length + whole.replace(/^#+/, '').length, '0');
  const cut = all.length - fraction.length;
  const wholeDigits = inner.includes(',') ? grouped(all.slice(0, cut), locale) : [...all.slice(0, cut)];
  const fractionDigits = [
    ...all
      .slice(cut)
      .replace(/0+$/, '')
      .padEnd(fraction.lastIndexOf('0') + 1, '0'),
  ];

  // The first place takes all the digits that have none of their own.
  let placesLeft = whole.length;
  const takeWhole = () => wholeDigits.splice(0, wholeDigits.length - placesLeft).join('');
  const texts = tokens.map((token, index) => {
    if (index === point) {
      const separator = (0.5).toLocaleString(locale, { numberingSystem: 'latn' }).charAt(1);
      return takeWhole() + (fractionDigits.length > 0 ? separator : '');
    }
    if (index === exponentAt) {
      const sign = exponent < 0 ? '-' : token.includes('+') ? '+' : '';
      return token.charAt(0) + sign + `${Math.abs(exponent)}`.padStart(token.length - token.indexOf('0'), '0');
    }
    if (!isPlace(token)) return literalOf(token);
    if (index > point) return fractionDigits.shift() ?? '';
    placesLeft--;
    return takeWhole();
  });
  return { text: texts.join(''), isZero: units === 0n };
}

/** Sections are for positive numbers, negative ones and zero. The first stands in for one that is empty or missing. */
export function formatCustom(value: number, pattern: string, locale: string): string {
  const sections: string[][] = [[]];
  for (const token of pattern.match(TOKEN) ?? []) {
    if (token === ';') sections.push([]);
    else sections.at(-1)?.push(token);
  }
  const [positive = [], negative = [], zero = []] = sections;
  const hasOwnSign = value < 0 && negative.length > 0;
  const { text, isZero } = formatSection(Math.abs(value), hasOwnSign ? negative : positive, validLocale(locale));
  if (isZero) return formatSection(0, zero.length > 0 ? zero : positive, locale).text;
  return value < 0 && !hasOwnSign ? `-${text}` : text;
}
