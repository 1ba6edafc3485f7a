// What the player keeps in `run.ui`, so that every save holds it and `back` rewinds it.
import type { Run, StoryEvent } from '../story/types.ts';
import type { Entry } from './types.ts';

interface Kept {
  transcript?: Entry[];
  /** The type of the run's current event, once that is dealt with: a line recorded, or a command sent. */
  done?: StoryEvent['type'] | undefined;
  /** Whether the current choice has its answer in the transcript. */
  isAnswered?: boolean;
  language?: string;
}

export const kept = (run: Run): Kept => Object(run.ui);

export function keep(run: Run, change: Kept): void {
  run.ui = { ...kept(run), ...change };
}

const NO_ENTRIES: Entry[] = [];

export const transcriptOf = (run: Run): Entry[] => kept(run).transcript ?? NO_ENTRIES;

/** Leaves out what a damaged save has in its transcript, which would break the page that draws it. */
export function mendTranscript(run: Run): void {
  const isWhole = (entry: Entry) =>
    typeof entry?.text === 'string' &&
    [entry.markup, entry.tags].every((list) => Array.isArray(list) && list.every(Boolean));
  keep(run, { transcript: [transcriptOf(run)].flat().filter(isWhole) });
}

/** Takes off the last entry, if it has this type. True if it had. */
export function dropLast(run: Run, type: Entry['type']): boolean {
  const entries = transcriptOf(run);
  const isThere = entries.at(-1)?.type === type;
  if (isThere) keep(run, { transcript: entries.slice(0, -1) });
  return isThere;
}
