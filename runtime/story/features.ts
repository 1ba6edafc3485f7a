// The parts of the runtime that only some stories use. A module hands over those that it needs, so that no other game
// bundles their code. `Run` is the `Flow` that calls them.

import type { Attempt } from './pending.ts';
import type { Node } from './program.ts';
import type { Edition } from './saves/edition.ts';
import type { SaveData, SavedAnswer, SavedFrame } from './saves/format.ts';
import type { Followers, Placed } from './saves/place.ts';
import type { Recognisers } from './saves/twins.ts';
import type { Candidate, StoryEvent } from './types.ts';

/** A part of the world that takes work to carry across an edit. It keeps its data in the save's `memory`. */
export interface Keeper<Run> {
  save?(run: Run, saved: SaveData): void;
  /** `run` is a new one, into which the save is being read. */
  load?(run: Run, saved: SaveData, edition: Edition): void;
  /** Called once that run has found its place. */
  settle?(run: Run): void;
}

export interface Timers<Run> extends Keeper<Run> {
  tick(run: Run, seconds: number): boolean;
  /** Whether a timer has run out whose node comes next. */
  isDue(run: Run): boolean;
  interrupt(run: Run): void;
  timeLeft(run: Run): number;
}

export interface Translations<Run> {
  /** The one of `languages` that `tag` is a spelling of, or else `tag`. */
  find(languages: string[], tag: string): string;
  load(language: string): Promise<void>;
  /** Whether it has been loaded. */
  has(language: string): boolean;
  speak(run: Run, language: string): void;
}

export interface Chapters<Run> {
  /** Throws `MissingChapter` unless the save can be read with the chapters that have been fetched. */
  requireFor(saved: SaveData): void;
  /** Those of these nodes. */
  fetch(nodes: Node[]): Promise<void>;
  fetchAhead(run: Run): Promise<void>;
  /** Undefined unless the error is for want of a chapter. */
  waitFor(run: Run, error: unknown): Promise<void> | undefined;
  /** Throws if the run is waiting for a chapter. */
  refuse(run: Run, method: string): void;
  /** Attempts a load until it has its chapters, and gives what that gives. */
  load(run: Run, attempt: () => boolean): Promise<boolean>;
}

export interface Features<Run> extends Followers, Recognisers {
  playWaiting?(run: Run): Promise<StoryEvent>;
  replay?(run: Run, answers: SavedAnswer[]): Attempt;
  followSplits?: NonNullable<Followers['followSplits']> & {
    travel(run: Run, placed: Placed, saved: SavedFrame, edition: Edition): void;
  };
  followPast?: NonNullable<Recognisers['followPast']> & {
    /** Called before anything else is read from the save. */
    listLosses(saved: SaveData, edition: Edition, story: Followers): void;
  };
  listChanges?(edition: Edition, placed: Placed): void;
  /** For a story with conditions on its nodes. */
  candidatesOf?(run: Run, node: Node): Candidate[];
  /** For a story with node groups: the game has gone straight to this node. */
  countPick?(run: Run, node: Node): void;
  timers?: Timers<Run>;
  keepers?: Keeper<Run>[];
  translations?: Translations<Run>;
  chapters?: Chapters<Run>;
}
