// What a writer can add behind a saved place at no cost to the player.
import type { Digest, Landmark } from '../../names.ts';
import type { Edition } from '../edition.ts';
import { branchesOf, endOf, hashOfEffect, matters, type Outline, outlineOf, pickOf } from '../outline.ts';
import { Tally } from '../tally.ts';

export const optionsIn = (outline: Landmark[]): string[] =>
  outline.flatMap(({ kind }, index) => (kind === 'branch' && pickOf(outline, index)) || []);

/**
 * Blanks the steps of each new option before `at`, which the player cannot have taken, and each new detour to mere
 * words. The other steps keep their indexes.
 */
export function withoutAdditions(now: Outline, at: number, { effects, causes }: Digest, edition: Edition): Outline {
  const oldEffects = new Set(effects);
  const known = new Tally(causes?.options);
  const present = new Tally(optionsIn(now), known);
  const isBlank = now.map((step, index) => {
    const isNewDetour = index < at && step.kind === 'pause' && !oldEffects.has(hashOfEffect(step));
    const target = isNewDetour && edition.program.find(step.to);
    if (!target || outlineOf(target).some(matters)) return false;
    edition.passed.add(target);
    return true;
  });
  now.forEach(({ kind }, fork) => {
    // If an option is missing, one that looks new may be that one, reworded.
    if (kind !== 'choice' || present.shared < known.size) return;
    const starts = branchesOf(now, fork);
    const isOld = (name = '') => known.count(name) === present.count(name);
    if (!starts.some((start) => isOld(pickOf(now, start)))) return;
    for (const start of starts) {
      const end = endOf(now, start);
      const isNew = optionsIn(now.slice(start, end)).every((name) => known.count(name) === 0);
      if (isNew && end <= at) isBlank.fill(true, start + 1, end);
    }
  });
  return now.map((step, index) => (isBlank[index] ? { ...step, kind: '', code: '', to: '', words: '' } : step));
}
