import { DIALECT_NAMES } from '../../dialects/index.ts';
import type { Flags } from './flags.ts';

export interface Command {
  usage: string;
  summary: string;
  /** Each flag as the help shows it, and what it does. */
  flags: Record<string, string>;
  /** Gives the exit status. What it throws is printed without a stack. */
  run(args: string[], flags: Flags): number | Promise<number>;
}

// The flags that several commands take.

export const READING = {
  '--dialect <name>': `One of ${DIALECT_NAMES.join(', ')}; by default, by extension`,
  '--locale <tag>': 'The language that the story is written in (default: en)',
  '--encoding <name>': 'The encoding of files that are not UTF-8 and have no byte-order mark',
  '--nulls <rule>': '"error" refuses null where VNKit would take it for 0, "" or []',
  '--numbers <kind>': '"float32" gives Yarn the arithmetic of Yarn Spinner (default: double)',
};

export const COMPILING = {
  ...READING,
  '--name <name>': "The story's name in its saves and slots",
  '--signatures <file>': "The game's functions: a .ysls.json file, or JSON like the option",
  '--translation <locale=file>': "A language's string table; may be repeated",
  '--root <folder>': "Where Danmakufu's include paths start",
  '--engine <name>': "Danmakufu's ph3, ph3sx or ph3sx-1.32; by default, by what each script uses",
  '--ignore <codes>': 'Warnings to leave out, separated by commas',
  '--no-imports': 'Refuse everything that reaches a file or JavaScript',
};

export const SEED = { '--seed <number>': 'Fixes the dice' };
export const FUNCTIONS = { '--functions <module>': "A JavaScript module that exports the game's functions" };
