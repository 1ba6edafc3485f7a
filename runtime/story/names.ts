// The names of lines and other steps. They come from content, never from position.
import type { Template } from './text.ts';

/** A step, known by its content. */
export interface Landmark {
  /** A step's kind. */
  kind: string;
  /** A hash of a line's words, or an option's; for a choice, of all its options. */
  words?: string | undefined;
  /** A hash of its `#line:` tag. */
  tag?: string | undefined;
  /** An effect or a condition, as written. */
  code?: string | undefined;
  /** The node to which a move or a detour leads. */
  to?: string | undefined;
}

/** Hashes of a node's effects, and of its jumps and other ways out, each in order. */
export interface Digest {
  effects: string[];
  moves: string[];
  causes?: Causes;
}

/** Hashes of what decides whether a node's effects happen, and with which values. */
export interface Causes {
  /** The tag or the words of each option, and of each line of a group. */
  options: string[];
  /** For each effect or move in a branch: itself, the conditions that lead to it, and the options. */
  guarded: string[][];
  /** Of what each effect depends on. It stays the same when effects that have no bearing on each other are swapped. */
  order: string;
}

// FNV-1a. Saves and string tables hold these names, so this can never change.
const UNMIXED = 0x811c9dc5 | 0;

function mix(state: number, text: string): number {
  for (let at = 0; at < text.length; at++) state = Math.imul(state ^ text.charCodeAt(at), 0x01000193);
  return state;
}

const spell = (state: number) => (state >>> 2).toString(36);

export const hash = (text: string): string => spell(mix(UNMIXED, text));

export const withoutBlanks = (text: string): string => text.replace(/\s/g, '');

const wordsOf = (template: Template | null): string =>
  typeof template === 'string' ? template : (template?.filter((part) => typeof part === 'string').join('{}') ?? '');

/** The hash of `SPEAKER:TEXT`. Joining the two first would take longer than hashing them. */
export const contentName = (speaker: Template | null, text: Template): string =>
  spell(mix(mix(mix(UNMIXED, wordsOf(speaker)), ':'), wordsOf(text)));

export const lineTag = (tags: string[] | undefined): string | undefined => tags?.find((tag) => tag.startsWith('line:'));

/** The id of the line that a `#shadow:` tag points to. */
export const shadowedId = (tags: string[] | undefined): string | undefined =>
  tags?.find((tag) => tag.startsWith('shadow:'))?.replace('shadow', 'line');

/** Gives a node's lines their ids, in order: the tag, else the title and content, numbered where that repeats. */
export function lineIds(title: string): (content: string, tag: string | undefined) => string {
  const prefix = `line:${title}-`;
  const counts = new Map<string, number>();
  return (content, tag) => {
    if (tag) return tag;
    const count = (counts.get(content) ?? 0) + 1;
    counts.set(content, count);
    return count > 1 ? `${prefix}${content}-${count}` : prefix + content;
  };
}
