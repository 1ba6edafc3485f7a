// The engine's format strings, as `Sv_Construct` and `PrintC` read them.
import { fail, type Site } from '../errors.ts';
import { link } from '../script/game.ts';
import type { ScriptRun } from '../script/run.ts';
import { fieldOf } from './spelling.ts';
import { asNumber, asRef, exponential, general, toText, truthy, whole } from './values.ts';

/** C's `%f`, `%g` and `%e` with flags, a width and a precision; then the engine's own. `%e` alone is nothing. */
const SPECIFIER = /%(?:([-+0]*| (?=[\d.]))(\d{0,2})(?:\.(\d{0,2}))?([fg]|(?<!%)e)|x\d?|p[ops]|[%{}aceiknqrvz])/gi;

const FIXED: Record<string, string> = { '%': '%', q: '"', r: '\n', e: '', '}': '' };

/** Where a format is being filled in. Modules that were built without a `run` cannot ask the game. */
interface Filling {
  run: ScriptRun | undefined;
  site: Site;
  values: unknown[];
}

type Writer = (value: unknown, filling: Filling, specifier: string) => string;

const field = (ref: unknown, name: string) =>
  typeof ref === 'object' && ref !== null ? fieldOf(ref, name) : undefined;

const hexadecimal = (value: number, width: number) =>
  BigInt.asUintN(64, BigInt(Number.isFinite(value) ? whole(value) : 0))
    .toString(16)
    .toUpperCase()
    .padStart(width, '0');

const asking =
  (command: string): Writer =>
  (value, { run, site }, specifier) =>
    toText(run ? link(run, command)(site, value) : fail(`Build the script again to use "${specifier}".`, site));

const formId: Writer = (value, { site }) => {
  const ref = asRef(value, site) ?? 0;
  const id = typeof ref === 'number' ? ref : (field(ref, 'formId') ?? field(ref, 'id'));
  return typeof id === 'number'
    ? hexadecimal(id >>> 0, 8)
    : fail('"%i" needs a reference with a number as its "formId".', site);
};

/** A rank of a faction, or one of the three names of an ammunition. */
const component: Writer = (value, { site, values }) => {
  const ref = asRef(value, site);
  if (ref === null) return '';
  const index = whole(asNumber(values.shift(), site));
  const ranks = field(ref, 'ranks');
  const name = ['name', 'shortName', 'abbreviation'][index] ?? 'name';
  return String((Array.isArray(ranks) ? ranks[index] : field(ref, name)) ?? '');
};

const PRONOUNS: Record<string, string[]> = {
  s: ['it', 'he', 'she'],
  o: ['it', 'him', 'her'],
  p: ['its', 'his', 'her'],
};

const pronoun: Writer = (value, { site }, specifier) => {
  const ref = asRef(value, site);
  const sex = ['male', 'female'].indexOf(String(field(ref, 'sex')).toLowerCase()) + 1;
  return ref === null ? '' : (PRONOUNS[specifier.charAt(2).toLowerCase()]?.[sex] ?? '');
};

const WRITERS: Record<string, Writer> = {
  z: (value) => toText(value),
  n: (value) => toText(value),
  a: (value, { site }) => String.fromCharCode(asNumber(value, site) & 255),
  x: (value, { site }, specifier) => hexadecimal(asNumber(value, site), Number(specifier.slice(2))),
  i: formId,
  c: component,
  p: pronoun,
  k: asking('GetKeyName'),
  v: asking('ActorValueToString'),
};

const CONVERSIONS: Record<string, (value: number, precision: number) => string> = {
  f: (value, precision) => value.toFixed(precision),
  e: exponential,
  g: general,
};

function printf(
  value: unknown,
  [specifier, flags = '', width, precision, letter = '']: RegExpExecArray,
  site: Site,
): string {
  if (specifier.toLowerCase() === '%g' && typeof value !== 'number') return toText(value);
  const number = asNumber(value, site);
  const digits = CONVERSIONS[letter.toLowerCase()]?.(Math.abs(number), Number(precision ?? 6)) ?? '';
  const sign = number < 0 ? '-' : (/[+ ]/.exec(flags)?.[0] ?? '');
  const text = /[EG]/.test(letter) ? digits.toUpperCase() : digits;
  if (flags.includes('-')) return (sign + text).padEnd(Number(width));
  return flags.includes('0')
    ? sign + text.padStart(Number(width) - sign.length, '0')
    : (sign + text).padStart(Number(width));
}

const letterOf = (specifier: string) => specifier.charAt(1).toLowerCase();

/** How many values a format takes. */
export function valuesWanted(format: string): number {
  const counts = [...format.matchAll(SPECIFIER)].map(([specifier]) => {
    const letter = letterOf(specifier);
    return letter in FIXED ? 0 : letter === 'c' ? 2 : 1;
  });
  return counts.reduce<number>((sum, count) => sum + count, 0);
}

/** Without a value, these fail. The others then stay as they are written, since prose has them too: "50%in cash". */
const NEEDS_VALUE = /^%(?:[\d.]*f|x\d?|[gzn])$/i;

function fill(format: string, filling: Filling, isStrict: boolean): string {
  const { site, values } = filling;
  let text = '';
  let from = 0;
  for (const match of format.matchAll(SPECIFIER)) {
    if (match.index < from) continue;
    const [specifier] = match;
    const letter = letterOf(specifier);
    text += format.slice(from, match.index);
    from = match.index + specifier.length;
    if (letter in FIXED) text += FIXED[letter];
    else if (values.length === 0)
      text += isStrict && NEEDS_VALUE.test(specifier) ? fail(`There is no value for "${specifier}".`, site) : specifier;
    else if (letter !== '{') {
      const value = values.shift();
      text += match[4] ? printf(value, match, site) : WRITERS[letter]?.(value, filling, specifier);
    } else {
      // What stands between `%{` and `%}` is left out, with its values, unless the first value is true.
      const end = format.indexOf('%}', from);
      if (end < 0 || truthy(values.shift())) continue;
      values.splice(0, valuesWanted(format.slice(from, end)));
      from = end + 2;
    }
  }
  return text + format.slice(from);
}

/** The format of a command such as `Sv_Find`. */
export const filled = (run: ScriptRun, site: Site, format: string, ...values: unknown[]): string =>
  fill(format, { run, site, values }, false);

/** `Sv_Construct`. */
export const formatter =
  (run?: ScriptRun) =>
  (site: Site, format: string, ...values: unknown[]): string =>
    fill(format, { run, site, values }, true);
