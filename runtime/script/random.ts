import type { Context } from '../context.ts';
import type { Site } from '../errors.ts';
import { random } from '../random.ts';

export const randomReal =
  (run: Context) =>
  (_: Site, low: number, high: number): number =>
    low + random(run) * (high - low);
