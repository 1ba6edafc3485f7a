// One ph3sx type as another: on request, or because a variable keeps its type.
import { fail, type Site } from '../../errors.ts';
import { Char, isSequence, type Sequence, truthy } from '../values.ts';
import { floatToInt, Int, parseWhole, truncated, type Whole } from './integers.ts';
import {
  BOOL,
  CHAR,
  converts,
  described,
  describeType,
  elementsOf,
  FLOAT,
  INT,
  tagged,
  typeNamed,
  typeOf,
  type ValueType,
  VOID,
} from './types.ts';

export const toFloat = (value: unknown): number => (typeof value === 'number' ? value : otherToFloat(value));

function otherToFloat(value: unknown): number {
  return typeof value === 'string' ? Number.parseFloat(value) || 0 : Number(toInt(value));
}

/** An array that is no string counts as its length. */
export function toInt(value: unknown): Whole {
  if (value instanceof Int) return value.value;
  if (typeof value === 'number') return floatToInt(value);
  if (typeof value === 'string') return parseWhole(value);
  if (Array.isArray(value)) return value.length;
  return value instanceof Char ? value.text.charCodeAt(0) : Number(value === true);
}

export function toBool(value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  return value instanceof Int ? value.value !== 0 : truthy(value);
}

/** `true` becomes '1'. */
export function toChar(value: unknown): Char {
  if (value instanceof Char) return value;
  if (typeof value === 'boolean') return new Char(value ? '1' : '0');
  const code = isSequence(value) ? 0 : typeof value === 'number' ? truncated(value) : toInt(value);
  return new Char(String.fromCharCode(Number(BigInt.asUintN(16, BigInt(code)))));
}

/** C's `%.Nf`. */
export function floatText(value: number, decimals = 6): string {
  const size = Math.abs(value);
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : `${sign}inf`;
  const places = Math.min(decimals, 99);
  if (size >= 1e21) return sign + BigInt(size) + (0).toFixed(places).slice(1);
  // From exactly half-way, C goes to the even digit, and JavaScript up.
  const down = (size * 2 ** (places + 1)) % 2 === 1 ? size.toFixed(places + 1).replace(/\.?5$/, '') : '';
  return sign + (/[02468]$/.test(down) ? down : size.toFixed(places));
}

export function textOfValue(value: unknown): string {
  if (typeof value === 'number') return floatText(value);
  if (value instanceof Int) return String(value.value);
  if (Array.isArray(value)) return `[${value.map(textOfValue).join(',')}]`;
  if (value === undefined) return '(NULL)';
  return value instanceof Char ? value.text : String(value);
}

/** Makes new elements an array of a type. An array of characters is always a JavaScript string. */
export const arrayOfType = (items: unknown[], type: ValueType): Sequence =>
  type.element === CHAR ? items.map((item) => toChar(item).text).join('') : tagged(items, type);

export function cast(value: unknown, type: ValueType): unknown {
  if (type === FLOAT) return toFloat(value);
  if (type === INT) return value instanceof Int ? value : new Int(toInt(value));
  if (type === BOOL) return toBool(value);
  if (type === CHAR) return toChar(value);
  const { element, root } = type;
  if (!element || root === VOID || !isSequence(value)) return value;
  return arrayOfType(
    elementsOf(value).map((item) => cast(item, element)),
    type,
  );
}

/** `as_string` takes an array's elements for characters. */
export const castToString = (value: unknown): string =>
  textOfValue(Array.isArray(value) ? cast(value, CHAR.array) : value);

function checkFit(value: unknown, type: ValueType, site: Site): void {
  if (!converts(typeOf(value), type)) fail(`Expected ${describeType(type)}, but this is ${described(value)}.`, site);
}

/** A value for a place that holds a `type`. */
export function fitted(value: unknown, type: ValueType, site: Site): unknown {
  if (typeOf(value) === type) return value;
  checkFit(value, type, site);
  return cast(value, type);
}

const keeping =
  <T>(type: ValueType, convert: (value: unknown) => T) =>
  (value: unknown, site: Site): T => {
    checkFit(value, type, site);
    return convert(value);
  };

const otherKeptFloat = /* @__PURE__ */ keeping(FLOAT, toFloat);
export const keepFloat = (value: unknown, site: Site): number =>
  typeof value === 'number' ? value : otherKeptFloat(value, site);
export const keepInt = /* @__PURE__ */ keeping(INT, toInt);
export const keepBool = /* @__PURE__ */ keeping(BOOL, toBool);
export const keepChar = /* @__PURE__ */ keeping(CHAR, toChar);
export const keepArray = (value: unknown, type: string, site: Site): unknown => fitted(value, typeNamed(type), site);

/** The new value of a variable or an element, in the type of the old. */
export function keepLike(value: unknown, old: unknown, site: Site): unknown {
  if (old === undefined || (typeof value === 'number' && typeof old === 'number')) return value;
  return fitted(value, typeOf(old), site);
}

/** The result of `+=` and its kin, which convert even an array that kept its type: `[1, 2]` halved is `[0, 1]`. */
export const castLike = (value: unknown, old: unknown): unknown => cast(value, typeOf(old));
