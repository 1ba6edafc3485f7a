// What exploring finds. `spinneret explore --json` prints this, with a command in place of each `Replay`.
import type { Entry } from './inventory.ts';

/** A run that can be played again. */
export interface Replay {
  node: string | undefined;
  seed: number;
  moves: string[];
  /** The game's functions whose results it guessed. */
  guessed: string[];
}

export interface Coverage {
  total: number;
  reached: number;
  missed: Entry[];
}

/** Something that happened in so many `runs`, with the shortest of them. */
export interface Finding {
  runs: number;
  replay: Replay;
}

export interface Ending extends Finding {
  node: string;
  /** The last line or option in that node, which tells its endings apart. */
  last: Entry | null;
  /** Its share of the runs that were not steered, from 0 to 1. */
  chance: number;
}

export interface Report {
  runs: number;
  steered: number;
  /** Whether the story hung so often that the remaining runs were dropped. */
  gaveUp: boolean;
  lines: Coverage;
  /** An option is reached once it has been chosen. */
  options: Coverage;
  endings: Ending[];
  /** Runs that were stopped because they only repeated themselves, by the node that they were in. */
  endless: (Finding & { node: string })[];
  /** Choices that came with no available option, each given by its first option. */
  emptyChoices: (Finding & Entry)[];
  /** `repeats` is false if playing the same run again did not give the same error. */
  errors: (Finding & { message: string; site: string | null; repeats: boolean })[];
}

/** Counts findings of one kind. */
export class Tally<T> {
  readonly #found = new Map<string, T & Finding>();

  add(key: string, details: T, replay: Replay): void {
    const known = this.#found.get(key);
    const isSimpler =
      !known ||
      (replay.guessed.length - known.replay.guessed.length || replay.moves.length - known.replay.moves.length) < 0;
    const simplest = isSimpler ? { ...details, replay: structuredClone(replay) } : known;
    this.#found.set(key, { ...simplest, runs: (known?.runs ?? 0) + 1 });
  }

  /** The most frequent first. */
  list(): (T & Finding)[] {
    return [...this.#found.values()].sort((a, b) => b.runs - a.runs);
  }
}
