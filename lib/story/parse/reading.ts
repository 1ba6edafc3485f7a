import type { Diagnostics } from '../../source/diagnostics.ts';
import type { StoryDialect } from '../dialect.ts';

/** What a file alone does not tell. */
export interface Known {
  isNode(title: string): boolean;
  isVariable(name: string): boolean;
  /** Whether the game has declared this command. */
  isCommand(name: string): boolean;
  /** How many lines and options a speaker has, by the name as it is written. */
  linesOf(speaker: string): number;
}

/** Something met in parsing that only the whole story can judge. It is cached with its file, and judged in each build. */
export type Doubt = (known: Known, diagnostics: Diagnostics) => void;

export interface Reading {
  dialect: StoryDialect;
  diagnostics: Diagnostics;
  /** Absent for text that is no part of a story file, such as a translation. */
  doubts?: Doubt[];
}
