// What a writer can add behind a saved place at no cost to the player.
import type { Digest, Landmark } from '../../names.ts';
import type { Program } from '../../program.ts';
import { branchesOf, endOf, hashOfEffect, matters, type Outline, outlineOf, pickOf } from '../outline.ts';
import { Tally } from '../tally.ts';

export const optionsIn = (outline: Landmark[]): string[] =>
  outline.flatMap(({ kind }, index) => (kind === 'branch' && pickOf(outline, index)) || []);

/**
 * Blanks the steps of each new option before `at`, which the player cannot have taken, and each new detour to mere
 * words. The other steps keep their indexes.
 */
export function withoutAdditions(now: Outline, at: number, { effects, causes }: Digest, program: Program): Outline {
  const known = new Tally(causes?.options);
  const oldEffects = new Set(effects);
  const present = new Tally(optionsIn(now), known);
  const isBlank = now.map((step, index) => {
    const target = index < at && step.kind === 'pause' && !oldEffects.has(hashOfEffect(step)) && program.find(step.to);
    return target && !outlineOf(target).some(matters);
  });
  now.forEach(({ kind }, fork) => {
    // If an option is missing, one that looks new may be that one, reworded.
    if (kind !== 'choice' || present.shared < known.size) return;
    const options = branchesOf(now, fork).map((start) => ({ start, name: `${pickOf(now, start)}` }));
    if (!options.some(({ name }) => known.count(name) === present.count(name))) return;
    for (const { start, name } of options)
      if (known.count(name) === 0 && endOf(now, start) <= at) isBlank.fill(true, start + 1, endOf(now, start));
  });
  return now.map((step, index) => (isBlank[index] ? { ...step, kind: '', code: '', to: '', words: '' } : step));
}
