// Finds a saved place in a node that may have been edited. A place is a point between effects: writers change words
// all the time and effects seldom, so the effects on either side decide, and words only choose among what is left.

import type { Landmark } from '../names.ts';
import { effectOf, isEvent, nameOf, type Outline } from './outline.ts';
import { sweep } from './sweep.ts';
import { Tally } from './tally.ts';

export interface Found {
  /** The run goes on after the landmark at this index. */
  index: number;
  /** What has become of the saved step. Unless it is gone, that landmark is it. */
  match: 'same' | 'reworded' | 'gone';
}

/** What is left of an outline without its words. */
const shapeOf = (outline: Landmark[]) =>
  outline.flatMap((landmark) => effectOf(landmark) || (landmark.kind === 'branch' ? 'or' : [])).join();

/** Each name that the saved place has too counts for a place, and each other one against it. */
const fit = ({ shared, size }: Tally) => shared - (size - shared);

/** Compares two lists of scores, of which the first counts most. */
const isBetter = (scores: number[], best: number[]) =>
  (scores.map((score, rank) => score - (best[rank] ?? -Infinity)).find(Boolean) ?? 0) > 0;

/**
 * The saved place is after `old[at]`. With `isPending`, the step that it is known by is the next one. A coarse outline
 * only guesses at its forks.
 */
export function locate(old: Landmark[], at: number, now: Outline, isPending: boolean, isCoarse = false): Found {
  const saved = sweep(old, at);
  const offset = Number(isPending);
  const anchor = old[at + offset] ?? { kind: '' };
  const name = nameOf(anchor);
  const oldNames = new Tally(old.map(nameOf));
  const newNames = new Tally(now.map(nameOf));
  const isSameShape = shapeOf(old) === shapeOf(now);
  const allEffects = new Tally(now.map(effectOf), new Tally(old.map(effectOf)));
  const hasNewEffects = isCoarse || allEffects.shared < allEffects.size;

  // A name proves something only if no fewer steps bear it than before: one of two equal lines may have been edited.
  const isNameTrusted = effectOf(anchor) !== '' || newNames.count(name) >= oldNames.count(name);
  const isCopied = newNames.count(name) > oldNames.count(name);
  const oldBranches = sweep(old, old.length).branches;
  const newBranches = sweep(now, now.length).branches;
  const trusted = (path: string[]) =>
    path.filter((branch) => branch && oldBranches.count(branch) === newBranches.count(branch));
  const savedPath = new Tally(trusted(saved.path));

  /** Counts the known branches that only one of the two places is in. A new name may be a missing branch, renamed. */
  const strayFrom = (path: string[]) => {
    const { shared, size } = new Tally(trusted(path), savedPath);
    const renamed = path.filter((branch) => newBranches.count(branch) > oldBranches.count(branch)).length;
    return size - shared + Math.max(savedPath.size - shared - renamed, 0);
  };

  const hasAsManyEvents = old.filter(isEvent).length === now.filter(isEvent).length;
  // Of an event that may have been reworded, only the kind is compared.
  const told = (outline: Landmark[]) =>
    outline.flatMap((step) => {
      const count = oldNames.count(nameOf(step));
      return count > 0 && count === newNames.count(nameOf(step)) ? nameOf(step) : isEvent(step) ? step.kind : [];
    });
  const isRetold = `${told(old)}` === `${told(now)}`;
  let eventsToGo = old.slice(0, at + 1).filter(isEvent).length;
  let best: Found = { index: 0, match: 'gone' };
  let bestScores: number[] = [];

  sweep(now, now.length, saved, (index, { behind, ahead, path }) => {
    const place = now[index];
    const other = now[index + offset];
    if (place && isEvent(place)) eventsToGo--;
    // After a choice comes its answer, so only a save made at a choice can stand there.
    if (!place || place.isClosed || (place.kind === 'choice' && old[at]?.kind !== 'choice')) return;

    const isAlike = other?.kind === anchor.kind;
    const isInPosition = isAlike && hasAsManyEvents && eventsToGo === 0;
    const isTagged = isAlike && anchor.tag !== undefined && other.tag === anchor.tag;
    const isEqual = isAlike && nameOf(other) === name;
    const isNew = isAlike && newNames.count(nameOf(other)) > oldNames.count(nameOf(other));
    // An effect too many counts against a place too, unless it may be one that the writer has added.
    const effects = hasNewEffects
      ? behind.effects.shared + ahead.effects.shared
      : fit(behind.effects) + fit(ahead.effects);
    const scores = [
      isCoarse && isRetold && isInPosition,
      isSameShape && effects,
      -strayFrom(path),
      effects,
      isTagged,
      // An effect that has been moved past others does not take the run along.
      isEqual && isNameTrusted && (!effectOf(anchor) || isCopied || behind.effects.shared === behind.effects.size),
      behind.names.shared + ahead.names.shared,
      isInPosition,
      isNew && !isEqual,
      isEqual,
      -Math.abs(path.length - saved.path.length),
    ].map(Number);
    if (!isBetter(scores, bestScores)) return;

    const followsTheSame = nameOf(now[index - 1] ?? place) === nameOf(old[at - 1] ?? place);
    const isSame = isTagged || (isEqual && (isNameTrusted || isInPosition || followsTheSame));
    best = { index, match: isSame ? 'same' : isNew ? 'reworded' : 'gone' };
    bestScores = scores;
  });
  if (!isCoarse || best.match !== 'gone') return best;
  // A coarse outline does not say on which side of a deleted line its effects stood. Version 1 went on after them.
  const next = now.findIndex(({ kind }, index) => index > best.index && kind !== 'effect');
  return { ...best, index: (next < 0 ? now.length : next) - 1 };
}
