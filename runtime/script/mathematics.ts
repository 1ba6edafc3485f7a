// Both engines measure angles in degrees.
import type { Context } from '../context.ts';
import type { Site } from '../errors.ts';
import { random } from '../random.ts';

const DEGREE = Math.PI / 180;

export const sine = (angle: number): number => Math.sin(angle * DEGREE);
export const cosine = (angle: number): number => Math.cos(angle * DEGREE);
export const tangent = (angle: number): number => Math.tan(angle * DEGREE);
export const arcsine = (ratio: number): number => Math.asin(ratio) / DEGREE;
export const arccosine = (ratio: number): number => Math.acos(ratio) / DEGREE;
export const arctangent = (ratio: number): number => Math.atan(ratio) / DEGREE;
export const direction = (y: number, x: number): number => Math.atan2(y, x) / DEGREE;

export const randomReal =
  (run: Context) =>
  (_: Site, low: number, high: number): number =>
    low + random(run) * (high - low);
