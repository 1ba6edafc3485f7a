// C's `printf`, on which the engine builds its text formats.
import { floatText, textOfValue, toFloat, toInt } from './conversions.ts';

const FIELD = /%([-+ #0]*)(\d{0,4})(?:\.(\d{0,4}))?(ll|I64|[hlL]?)([diuxXofFeEgGsSc%])/g;
const RADIXES: Record<string, number> = { d: 10, i: 10, u: 10, x: 16, o: 8 };

function wholeDigits(value: unknown, kind: string, bits: number, precision = 1): string {
  const isSigned = kind === 'd' || kind === 'i';
  const whole = (isSigned ? BigInt.asIntN : BigInt.asUintN)(bits, BigInt(toInt(value)));
  const digits = (whole < 0n ? -whole : whole).toString(RADIXES[kind]);
  return (whole < 0n ? '-' : '') + digits.padStart(precision, '0');
}

const scientific = (value: number, decimals: number): string =>
  value.toExponential(Math.min(decimals, 100)).replace(/(?<=e[-+])(?=\d$)/, '0');

function shortest(value: number, digits: number): string {
  const exponent = Number(scientific(value, digits - 1).split('e')[1]);
  const text =
    exponent < -4 || exponent >= digits ? scientific(value, digits - 1) : floatText(value, digits - 1 - exponent);
  return text.includes('.') ? text.replace(/\.?0*(?=e|$)/, '') : text;
}

function converted(value: unknown, kind: string, size: string, precision: number | undefined): string {
  if (kind === 's') return textOfValue(value).slice(0, precision);
  if (kind === 'c') return String.fromCharCode(Number(toInt(value)));
  if (kind in RADIXES) return wholeDigits(value, kind, size === 'll' || size === 'I64' ? 64 : 32, precision);
  const float = toFloat(value);
  if (kind === 'f' || !Number.isFinite(float)) return floatText(float, precision);
  return kind === 'e' ? scientific(float, precision ?? 6) : shortest(float, Math.max(precision ?? 6, 1));
}

export function printf(format: string, values: unknown[]): string {
  let next = 0;
  return format.replace(
    FIELD,
    (_, flags: string, width: string, places: string | undefined, size: string, letter: string) => {
      if (letter === '%') return '%';
      const kind = letter.toLowerCase();
      let text = converted(values[next++], kind, size, places === undefined ? undefined : Number(places));
      if (flags.includes('#') && text !== '0') text = (kind === 'x' ? '0x' : kind === 'o' ? '0' : '') + text;
      if ('XEGF'.includes(letter)) text = text.toUpperCase();
      if ('difeg'.includes(kind) && !text.startsWith('-'))
        text = (flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '') + text;
      if (flags.includes('-')) return text.padEnd(Number(width));
      if (!flags.includes('0') || (kind in RADIXES && places !== undefined)) return text.padStart(Number(width));
      const [sign = ''] = (kind !== 's' && /^(?:[-+ ]|0x)/i.exec(text)) || [];
      return sign + text.slice(sign.length).padStart(Number(width) - sign.length, '0');
    },
  );
}
