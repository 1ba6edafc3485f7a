// Walks an outline, and knows at each place which steps lie behind it and which ahead. Those in the other branches of
// a fork that the place is inside lie on neither side.

import { type Landmark, withoutBlanks } from '../names.ts';
import { effectOf, endOf, isFork, nameOf, pickOf } from './outline.ts';
import { Tally } from './tally.ts';

export class Side {
  readonly effects: Tally;
  /** Of every step that has one, lines among them. */
  readonly names: Tally;

  constructor(other?: Side) {
    this.effects = new Tally([], other?.effects);
    this.names = new Tally([], other?.names);
  }
}

export interface Sides {
  behind: Side;
  ahead: Side;
  /** The words and the condition of each branch that the place is inside, but for those of forks without any effect. */
  path: string[];
  /** The same of all such branches so far. */
  branches: Tally;
}

/**
 * Calls `visit` at the place after each step up to `last`, and gives the sides of that one. Their tallies keep count of
 * what they share with those of `other`.
 */
export function sweep(
  outline: Landmark[],
  last: number,
  other?: Sides,
  visit?: (index: number, sides: Sides) => void,
): Sides {
  const [behind, ahead] = [new Side(other?.behind), new Side(other?.ahead)];
  const sides: Sides = { behind, ahead, path: [], branches: new Tally() };
  const { path, branches } = sides;
  const effects = outline.map(effectOf);
  const names = outline.map(nameOf);
  const count = (side: Side, from: number, to: number, change: number) => {
    for (let index = from; index < to; index++) {
      side.effects.add(effects[index] ?? '', change);
      side.names.add(names[index] ?? '', change);
    }
  };
  const forks: { start: number; branch?: number; matters: boolean }[] = [];

  count(ahead, 0, outline.length, 1);
  outline.slice(0, last + 1).forEach((landmark, index) => {
    const { kind } = landmark;
    const fork = kind === 'branch' || kind === 'join' ? forks.at(-1) : undefined;
    if (fork) {
      if (fork.branch) count(behind, fork.branch, index, -1);
      else count(ahead, index, endOf(outline, fork.start), -1);
      if (fork.branch && fork.matters) path.splice(-2);
      fork.branch = index;
      if (kind === 'join') {
        count(behind, fork.start + 1, index, 1);
        forks.pop();
      } else {
        count(ahead, index, endOf(outline, index), 1);
        if (fork.matters) {
          const pick = landmark.words ?? pickOf(outline, index) ?? '';
          for (const name of [pick, withoutBlanks(landmark.code ?? '')]) {
            path.push(name);
            branches.add(name, 1);
          }
        }
      }
    }
    if (isFork(landmark))
      forks.push({ start: index, matters: effects.slice(index, endOf(outline, index)).some(Boolean) });
    count(ahead, index, index + 1, -1);
    count(behind, index, index + 1, 1);
    visit?.(index, sides);
  });
  return sides;
}
