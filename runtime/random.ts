import type { Context } from './context.ts';
import { fail, type Site } from './errors.ts';
import { MOST_DICE } from './limits.ts';

/** A number from 0 up to 1. The generator is Mulberry32, whose state is one integer and so fits in a save. */
export function random(run: Pick<Context, 'random'>): number {
  run.random = (run.random + 0x6d2b79f5) | 0;
  let mixed = Math.imul(run.random ^ (run.random >>> 15), run.random | 1);
  mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
  return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
}

export const randomBelow = (run: Context, count: number): number => Math.floor(random(run) * count);

export function roll(run: Context, dice: number, sides: number, site: Site): number {
  if (!(dice >= 0 && sides >= 1))
    fail(`Cannot roll ${dice} dice of ${sides} sides: a die needs at least 1 side.`, site);
  if (dice > MOST_DICE) fail(`A roll of ${dice} dice is past the limit of ${MOST_DICE}.`, site);
  let total = 0;
  for (let left = Math.floor(dice); left > 0; left--) total += 1 + randomBelow(run, Math.floor(sides));
  return total;
}
