// Lists the effects that are still behind a saved place, but would not have happened as they did. Only a story with
// effects needs this.
import { type Digest, type Landmark, withoutBlanks } from '../../names.ts';
import type { Edition } from '../edition.ts';
import { effectOf, hashOfEffect } from '../outline.ts';
import type { Placed } from '../place.ts';
import { groupBy, Tally } from '../tally.ts';
import { withoutAdditions } from './additions.ts';
import { type Past, pastOf } from './causes.ts';
import { listCrossings, loseEffect } from './crossings.ts';

export interface Changes {
  /** Effects and moves under other conditions or options, and new moves in branches. */
  displaced: Landmark[];
  isReordered: boolean;
  /** How many effects have come or gone. They are listed as such, and would explain another order. */
  unmatched: number;
}

export function changesSince({ effects, moves, causes: old }: Digest, { digest, steps }: Past): Changes {
  const now = digest.causes;
  if (!old) return { displaced: [], isReordered: false, unmatched: 0 };
  const [oldOptions, newOptions] = [new Tally(old.options), new Tally(now.options)];
  const [before, after] = [new Tally([...effects, ...moves]), new Tally([...digest.effects, ...digest.moves])];
  const isKept = (effect: string) => before.count(effect) === after.count(effect);
  // An option that has been reworded is still the same branch.
  const wayOf = ([, conditions, ...options]: string[]) =>
    `${conditions} ${options.map((option) => oldOptions.count(option) === newOptions.count(option) && option)}`;
  const [oldWays, newWays] = [old, now].map(({ guarded }) => groupBy(guarded, (entry) => entry.slice(0, 1)));
  const oldMoves = new Set(moves);
  const waysOut = new Set(old.guarded.filter(([effect = '']) => oldMoves.has(effect)).map(wayOf));

  const isDisplaced = (step: Landmark) => {
    const effect = hashOfEffect(step);
    const [was = [], is = []] = [oldWays?.get(effect), newWays?.get(effect)];
    if (isKept(effect)) return `${was.map(wayOf).sort()}` !== `${is.map(wayOf).sort()}`;
    return step.kind === 'move' && is.some((entry) => !waysOut.has(wayOf(entry)));
  };
  const displaced = [...new Map(steps.map((step) => [effectOf(step), step])).values()].filter(isDisplaced);
  const unmatched = [...effects, ...digest.effects].filter((effect) => !isKept(effect)).length;
  return { displaced, isReordered: !unmatched && !displaced[0] && old.order !== now.order, unmatched };
}

export function loseChanges(edition: Edition, { displaced, isReordered }: Changes, title: string): void {
  for (const step of displaced) loseEffect(edition, 'changed', edition.respelled(step), title);
  if (isReordered)
    edition.lose(
      'changed',
      title,
      `Effects or jumps in node "${title}" have another order, so they might have gone otherwise.`,
    );
}

/** Does the work of `listCrossings` too. */
export function listChanges(edition: Edition, placed: Placed): void {
  const { old, at, index } = placed;
  const { program } = edition;
  const before = pastOf(old, at, program.computed);
  const now = withoutAdditions(placed.now, index, before.digest, edition);
  const after = pastOf(now, index, program.computed);
  listCrossings(edition, { ...placed, now });
  const title = `${now[index]?.node.title}`;
  const met = new Set(before.conditions.map(withoutBlanks));
  for (const code of after.conditions)
    if (!met.has(withoutBlanks(code)))
      edition.lose('changed', code, `The saved place in node "${title}" is now under "${code}", which may not hold.`);
  loseChanges(edition, changesSince(before.digest, after), title);
}
