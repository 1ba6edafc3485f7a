import type { GameFunction } from '../../runtime/context.ts';
import { random } from '../../runtime/random.ts';
import { nth } from '../expression/tree.ts';

/** Dice of their own, so that using them leaves the story's alone. */
export class Dice {
  random: number;

  constructor(seed: number) {
    // A story's dice start from the bare seed.
    this.random = Math.imul(seed, 0x9e3779b1) ^ 0x5bd1e995;
  }

  below(count: number): number {
    return Math.floor(random(this) * count);
  }

  pick<T>(items: readonly T[]): T {
    return nth(items, this.below(items.length));
  }
}

export type Functions = Record<string, GameFunction>;

/** Adds a function that picks among its `guesses` for each that is not `given`. */
export function withGuesses(
  given: Functions,
  guesses: Map<string, unknown[]>,
  seed: number,
  onGuess?: (name: string) => void,
): Functions {
  const dice = new Dice(seed);
  const guessing = [...guesses].map(([name, values]) => {
    const guess = () => {
      onGuess?.(name);
      return dice.pick(values);
    };
    return [name, guess];
  });
  return { ...Object.fromEntries(guessing), ...given };
}
