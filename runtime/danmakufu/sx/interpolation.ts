// ph3sx's `Interpolate_` functions. `x` runs from 0, which gives `a`, to 1, which gives `b`.
import { fail, type Site } from '../../errors.ts';
import { cosine, modulo, sine } from '../library.ts';
import { elementOf, isSequence } from '../values.ts';
import { sequenceOf } from './arrays.ts';
import { arrayOfType, toFloat, toInt } from './conversions.ts';
import { type Whole, wrapped } from './integers.ts';
import { degreesBetween, normalDegrees, normalRadians, radiansBetween } from './maths.ts';
import { elementsOf, typeOf } from './types.ts';

/** In the order of the `LERP_` constants. */
const EASINGS: ((x: number) => number)[] = [
  (x) => x,
  (x) => x * x * (3 - 2 * x),
  (x) => x * x * x * (x * (x * 6 - 15) + 10),
  (x) => x * x,
  (x) => 1 - (1 - x) * (1 - x),
];

const eased = (x: unknown, mode: unknown): number => EASINGS[Number(toInt(mode))]?.(toFloat(x)) ?? toFloat(x);

function between(a: unknown, b: unknown, share: number, site: Site): unknown {
  if (!isSequence(a) || !isSequence(b)) return toFloat(a) + share * (toFloat(b) - toFloat(a));
  if (a.length !== b.length) fail(`The arrays differ in length: ${a.length} and ${b.length}.`, site);
  const items = elementsOf(a).map((item, index) => between(item, elementOf(b, index), share, site));
  return arrayOfType(items, typeOf(a));
}

export const easeByMode = (site: Site, a: unknown, b: unknown, x: unknown, mode: unknown): unknown =>
  between(a, b, eased(x, mode), site);

const easingBy = (mode: number) => (site: Site, a: unknown, b: unknown, x: unknown) => easeByMode(site, a, b, x, mode);

export const easeLinear = /* @__PURE__ */ easingBy(0);
export const easeSmooth = /* @__PURE__ */ easingBy(1);
export const easeSmoother = /* @__PURE__ */ easingBy(2);
export const easeIn = /* @__PURE__ */ easingBy(3);
export const easeOut = /* @__PURE__ */ easingBy(4);

export const easeDegrees = (_: Site, a: unknown, b: unknown, x: unknown, mode: unknown): number =>
  normalDegrees(toFloat(a) + eased(x, mode) * degreesBetween(toFloat(a), toFloat(b)));

export const easeRadians = (_: Site, a: unknown, b: unknown, x: unknown, mode: unknown): number =>
  normalRadians(toFloat(a) + eased(x, mode) * radiansBetween(toFloat(a), toFloat(b)));

/** Each byte by itself, as for a colour. */
export function easeBytes(_: Site, a: unknown, b: unknown, x: unknown, mode: unknown): Whole {
  let packed = 0n;
  for (let shift = 0n; shift < 64n; shift += 8n) {
    const byteOf = (value: unknown) => Number((BigInt(toInt(value)) >> shift) & 255n);
    packed |= BigInt((byteOf(a) + eased(x, mode) * (byteOf(b) - byteOf(a))) & 255) << shift;
  }
  return wrapped(packed);
}

/** `x` is an index, which goes round. */
export function easeThrough(site: Site, array: unknown, x: unknown, mode: unknown): unknown {
  const items = sequenceOf(array, site);
  if (items.length === 0) fail('An empty array has nothing to interpolate.', site);
  const position = modulo(toFloat(x), items.length);
  const at = (index: number) => elementOf(items, index % items.length);
  const from = Math.floor(position);
  return between(at(from), at(from + 1), eased(position - from, mode), site);
}

export const modulated = (a: number, b: number, depth: number, x: number): number =>
  a + (x + (Math.sin(2 * Math.PI * x) / (2 * Math.PI)) * depth) * (b - a);

export const overshot = (a: number, b: number, depth: number, x: number): number =>
  a + (x + (Math.sin(Math.PI * x) / Math.PI) * depth) * (b - a);

export const quadraticCurve = (a: number, b: number, control: number, x: number): number =>
  a * (1 - x) ** 2 + x * (b * x + control * 2 * (1 - x));

/** The engine's own formula, which is not Bézier's. */
export const cubicCurve = (a: number, b: number, first: number, second: number, x: number): number =>
  a * (1 - x) ** 3 + x * (b * x * x + first * first * second * 3 * (1 - x) ** 2);

export function hermiteCurve(_: Site, ...args: unknown[]): number[] {
  const [x1 = 0, y1 = 0, x2 = 0, y2 = 0, speed1 = 0, angle1 = 0, speed2 = 0, angle2 = 0, x = 0] = args.map(toFloat);
  const along = (start: number, end: number, part: (angle: number) => number) =>
    (start * (1 + 2 * x) + speed1 * part(angle1) * x) * (x - 1) ** 2 +
    (end * (3 - 2 * x) + speed2 * part(angle2) * (x - 1)) * x * x;
  return [along(x1, x2, cosine), along(y1, y2, sine)];
}
